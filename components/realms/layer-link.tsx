'use client';

import Link from 'next/link';
import type { ReactNode } from 'react';
import { useViewer } from '@/components/shell/viewer';
import { cn } from '@/components/ui/cn';
import { layerName, type LayerAddress } from '@/lib/realms/keys';
import { layerHref } from '@/lib/realms/links';

/** A layer's name. It leads to the layer's form, unless that is closed to the viewer. */
export function LayerLink(props: { layer: LayerAddress; className?: string }): ReactNode {
  const { actor } = useViewer();
  const name = layerName(props.layer);
  const className = cn('font-mono text-xs wrap-anywhere', props.className);
  if (actor.sites !== null && !['site', 'site_language'].includes(props.layer.realm)) {
    return <span className={className}>{name}</span>;
  }
  return (
    <Link
      href={layerHref(name)}
      prefetch={false}
      className={cn(
        'underline decoration-current/30 underline-offset-2 hover:decoration-current',
        className,
      )}
    >
      {name}
    </Link>
  );
}
