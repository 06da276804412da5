/** Paths under `public/` that other sites load, so they can never move. */
export const embedScript = '/embed/backlot.js';
export const embedStylesheet = '/embed/backlot.css';
export const embedPoster = '/embed/poster.svg';

export function embedIcon(name: string): string {
  return `/embed/icons/${name}.svg`;
}
