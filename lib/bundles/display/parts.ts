import { element, type Attributes, type Markup } from '@/lib/bundles/markup';
import type { DisplayData } from '@/lib/bundles/rendering';
import { contentUrl } from '@/lib/media/file-url';
import type { Display, DisplayInput } from './display-style';

export interface Picture {
  url: string;
  width: number | null;
  height: number | null;
}

/** What to call a file where words are needed and an empty alt will not do. */
export function nameOf({ title, file }: DisplayInput): string {
  return title || file.filename;
}

/** A frame has no `alt`, so its title must serve for both. */
export function frameTitle({ title, alt, file }: DisplayInput): string {
  return title || alt || file.filename;
}

/** The file's own pixels. For a provider's item that is Backlot's copy of its picture. */
export function originalPicture({ file, url }: DisplayInput): Picture {
  return { url: file.embed ? contentUrl(file.uri) : url, width: file.width, height: file.height };
}

export function image({ url, width, height }: Picture, alt: string, more?: Attributes): Markup {
  return element('img', {
    class: 'backlot-image',
    // Before `src`: some browsers start the fetch as soon as a script sets that.
    loading: 'lazy',
    decoding: 'async',
    ...more,
    ...{ src: url, width, height, alt },
  });
}

export function showImage({ url, width, height }: Picture, alt: string, title: string): Display {
  return {
    html: image({ url, width, height }, alt, { title: title || undefined }),
    data: { type: 'image', url, width, height, alt },
  };
}

/** A link that works by itself, and that `public/embed/backlot.js` opens in a dialog. */
export function showLightbox(
  input: DisplayInput,
  { url, width, height }: Picture,
  href: string,
  lightbox: NonNullable<DisplayData['lightbox']>,
): Display {
  // The picture is all that the link holds, so it must have words.
  const alt = input.alt || nameOf(input);
  const attributes = {
    class: 'backlot-lightbox',
    href,
    'data-backlot-lightbox': lightbox.type,
    'data-src': lightbox.url === href ? undefined : lightbox.url,
    'data-width': lightbox.width,
    'data-height': lightbox.height,
    'data-caption': input.title || undefined,
  };
  return {
    html: element('a', attributes, image({ url, width, height }, alt)),
    data: { type: 'lightbox', url, width, height, alt, href, lightbox },
  };
}
