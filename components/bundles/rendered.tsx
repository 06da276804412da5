'use client';

import { useEffect, useMemo, useRef, type ReactNode } from 'react';
import { preinit } from 'react-dom';
import { embedScript, embedStylesheet } from '@/lib/bundles/embed-assets';

/** A bundle's `html`, with the stylesheet and the lightbox that a site would load. */
export function Rendered({ html, className }: { html: string; className?: string }): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  const markup = useMemo(() => ({ __html: html }), [html]);
  useEffect(() => {
    // Added by our own script, it needs no nonce under 'strict-dynamic'.
    preinit(embedScript, { as: 'script' });
    // Following a link must not cost the edit that is being previewed.
    for (const link of holder.current?.querySelectorAll('a') ?? []) link.target = '_blank';
  }, [html]);
  return (
    <>
      <link rel="stylesheet" href={embedStylesheet} precedence="embed" />
      <div ref={holder} className={className} dangerouslySetInnerHTML={markup} />
    </>
  );
}
