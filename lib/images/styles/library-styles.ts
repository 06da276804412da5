import type { StyleDefinition } from '@/lib/images/plan';

function inside(name: string, side: number): StyleDefinition {
  const effects = [
    { type: 'scale', width: side, height: side },
    { type: 'convert', format: 'webp' },
  ];
  return { name, label: name, effects };
}

/** The interface's own pictures. No machine name starts with `_`, so nobody can edit or shadow them. */
export const libraryStyles = { small: inside('_small', 480), large: inside('_large', 1600) };

export function findLibraryStyle(name: string): StyleDefinition | undefined {
  return Object.values(libraryStyles).find((style) => style.name === name);
}
