import type { DisplayData, Image } from './types';

export interface ImageProps {
  src: string;
  width: number;
  height: number;
  alt: string;
}

const marker = '#backlot:';

/**
 * Props for `next/image`, from a rendering's `data` or from derivatives of one file. URLs are signed,
 * so a loader cannot make them up: they ride along in the fragment of `src`, for `imageLoader`.
 */
export function imageProps(source: DisplayData | Image[], alt?: string): ImageProps {
  const images = Array.isArray(source) ? source : imagesIn(source);
  const widest = images.reduce<Image | undefined>(
    (best, image) => (best && best.width >= image.width ? best : image),
    undefined,
  );
  if (!widest) throw new TypeError('There is no image to show. Use the rendering’s html instead.');
  const narrower = images.filter(({ width }) => width < widest.width);
  const widths = new URLSearchParams(narrower.map(({ width, url }) => [String(width), url]));
  return {
    src: `${widest.url}${marker}${widths}`,
    width: widest.width,
    height: widest.height,
    alt: alt ?? (Array.isArray(source) ? '' : source.alt),
  };
}

function imagesIn({ candidates, type, url, width, height }: DisplayData): Image[] {
  if (candidates?.length) return candidates;
  return ['image', 'lightbox'].includes(type) && width && height ? [{ url, width, height }] : [];
}

/** A `next/image` loader: the narrowest derivative that is wide enough. Other images pass through. */
export function imageLoader({ src, width }: { src: string; width: number }): string {
  const [widest = src, others] = src.split(marker);
  const fitting = [...new URLSearchParams(others)]
    .filter(([candidate]) => Number(candidate) >= width)
    .sort(([a], [b]) => Number(a) - Number(b));
  return fitting[0]?.[1] ?? widest;
}
