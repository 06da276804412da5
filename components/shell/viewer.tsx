'use client';

import { createContext, use, type ReactNode } from 'react';
import type { Actor } from '@/lib/access/actor';

export interface Viewer {
  actor: Actor;
  name: string;
  /** The sites that the actor has. */
  sites: { name: string; label: string }[];
  /** The one chosen in the switcher, or null for all of them. */
  site: string | null;
  /** `BACKLOT_URL`, for snippets. */
  baseUrl: string;
}

const ViewerContext = createContext<Viewer | null>(null);

export function ViewerProvider(props: { viewer: Viewer; children: ReactNode }): ReactNode {
  return <ViewerContext value={props.viewer}>{props.children}</ViewerContext>;
}

/** Who is signed in. It decides what to show, never what is allowed. */
export function useViewer(): Viewer {
  const viewer = use(ViewerContext);
  if (!viewer) throw new Error('useViewer works only under /admin.');
  return viewer;
}
