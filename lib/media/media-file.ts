import { normalizeLanguage } from '@/lib/realms/language';

export interface Texts {
  alt?: string;
  title?: string;
}

/** By language tag in its conventional spelling, as in `es` and `es-MX`. */
export type Translations = Record<string, Texts>;

/** Fractions of the upright image, from its top left. */
export interface FocalPoint {
  x: number;
  y: number;
}

/** A rectangle in fractions of the upright image, so that it survives a replacement in another size. */
export interface Crop {
  x: number;
  y: number;
  width: number;
  height: number;
}

export type ProviderName = 'youtube' | 'vimeo' | 'flickr';

/** What is known about an item that lives at YouTube, Vimeo or Flickr. */
export interface Embed {
  provider: ProviderName;
  kind: 'video' | 'photo' | 'set';
  /** The provider's id. */
  id: string;
  /** The item's page at the provider. */
  pageUrl: string;
  /** What goes in an iframe, with the start time and an unlisted video's hash. Null for Flickr. */
  playerUrl: string | null;
  /** The picture at the provider. Backlot's own copy is read through the file's URI. */
  thumbnailUrl: string | null;
  /** Seconds. */
  start: number | null;
  /** The player's proportions, from oEmbed. */
  width: number | null;
  height: number | null;
  author: string | null;
  /** When oEmbed last answered; null while it never has. */
  fetchedAt: string | null;
}

export interface MediaFile {
  id: string;
  uri: string;
  filename: string;
  mimetype: string;
  size: number;
  /** Upright pixels of an image, of a video file, or of the picture of a provider's item. */
  width: number | null;
  height: number | null;
  /**
   * Set exactly when reading the URI gives an image that takes styles: an image file, a Flickr
   * photo, or a provider's video, whose picture is its thumbnail.
   */
  frames: number | null;
  /** SHA-256 of the content, in hex; empty for a provider's item without a picture. */
  hash: string;
  /** Null for a file that all sites share. */
  site: string | null;
  alt: string;
  title: string;
  translations: Translations;
  focalPoint: FocalPoint | null;
  crops: Record<string, Crop>;
  embed: Embed | null;
  /** Raised by every change. */
  version: number;
  /** ISO 8601. */
  createdAt: string;
  updatedAt: string;
  /** When a temporary file goes. */
  expiresAt: string | null;
}

/** Stands for "shared" where a query takes a site. No site can be named so. */
export const sharedSite = '-';

/** How many files one request may delete or move. */
export const maxSelection = 500;

export function takesStyles<File extends Pick<MediaFile, 'width' | 'height' | 'frames'>>(
  file: File,
): file is File & { width: number; height: number; frames: number } {
  return file.frames !== null;
}

export function cropOf(file: Pick<MediaFile, 'crops'>, name: string): Crop | undefined {
  return Object.hasOwn(file.crops, name) ? file.crops[name] : undefined;
}

/**
 * The alt or title of a file or an entity's media field, in the first of `languages` that has one,
 * else untranslated.
 */
export function textIn(
  holder: Texts & { translations?: Translations },
  which: keyof Texts,
  languages: readonly string[],
): string {
  const translations = holder.translations ?? {};
  for (const language of languages) {
    const tag = normalizeLanguage(language) ?? language;
    const text = Object.hasOwn(translations, tag) ? translations[tag]?.[which] : undefined;
    if (text) return text;
  }
  return holder[which] ?? '';
}
