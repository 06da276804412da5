// The client ships without the server, so it restates the replies. `lib/client-contract.ts` checks them.

/** Which site, language or other realm to answer for: `{ site: 'blog' }`, or `{ host }`. */
export type Context = Readonly<Record<string, string | undefined>>;

export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

export interface MediaFile {
  id: string;
  uri: string;
  filename: string;
  mimetype: string;
  size: number;
  width: number | null;
  height: number | null;
  /** Null unless the file takes image styles. */
  frames: number | null;
  /** The original. A private file's expires. */
  url: string;
  thumbnailUrl: string | null;
  alt: string;
  title: string;
  translations: Record<string, { alt?: string; title?: string }>;
  focalPoint: { x: number; y: number } | null;
  site: string | null;
  private: boolean;
  version: number;
  /** ISO 8601. */
  createdAt: string;
  updatedAt: string;
  /** When a temporary file goes. */
  expiresAt: string | null;
}

export interface Image {
  url: string;
  width: number;
  height: number;
}

export interface Derivative extends Image {
  /** Null when the browser's `Accept` header decides. */
  mimetype: string | null;
}

/** One of the images in a `srcset`. */
export interface Candidate extends Image {
  style: string;
}

/** A `<source>` of a `<picture>`. */
export interface PictureSource {
  media: string | null;
  type: string | null;
  srcset: string;
  sizes: string;
  width: number;
  height: number;
  candidates: Candidate[];
}

/** What a display style shows, for a front end that writes its own markup. */
export interface DisplayData {
  type: string;
  id: string;
  filename: string;
  mimetype: string;
  size: number;
  alt: string;
  title: string;
  url: string;
  width: number | null;
  height: number | null;
  href?: string;
  icon?: Image;
  srcset?: string;
  sizes?: string;
  candidates?: Candidate[];
  sources?: PictureSource[];
  lightbox?: { type: 'image' | 'player'; url: string; width: number | null; height: number | null };
  /** An extension's display style may add more. */
  [fact: string]: unknown;
}

export interface Rendering {
  /** The display style that was used. */
  style: string;
  /** The mimetype pattern that chose it. */
  matched: string | null;
  html: string;
  data: DisplayData;
}

export interface EntityRendering extends Rendering {
  /** The entity's media field that holds the file. */
  field: string;
}

export interface Token {
  accessToken: string;
  tokenType: string;
  /** Null when the token is not known to expire. */
  expiresAt: string | null;
  scope: string;
  extra: Record<string, unknown>;
}

export interface TokenOptions {
  /** One end user's or tenant's connection, instead of the shared one. */
  connection?: string;
  site?: string;
  /** Where a person goes once they have authorized. */
  returnTo?: string;
}

export type Fetch = (input: string | URL | Request, init?: RequestInit) => Promise<Response>;
