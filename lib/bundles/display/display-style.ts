import type { Content, element } from '@/lib/bundles/markup';
import type { Served } from '@/lib/bundles/mimetype-match';
import type { DisplayData } from '@/lib/bundles/rendering';
import type { Derivative } from '@/lib/images/derivative-url';
import type { MediaFile } from '@/lib/media/media-file';
import type { RealmContext } from '@/lib/realms/context';

export interface DisplayInput {
  file: MediaFile;
  /** The original, or the page at its provider. Signed and expiring for a private file. */
  url: string;
  /** In the context's language, and the entity's own where one is being rendered. */
  alt: string;
  title: string;
  /** The image style or responsive set that the name ends in; empty without a `parameter`. */
  argument: string;
  context: RealmContext;
  /** The context's language, then those that it falls back to. */
  languages: readonly string[];
  element: typeof element;
  /** The file through an image style, in the context. Nothing is rendered until it is fetched. */
  derivative(style: string): Promise<Derivative>;
}

export interface Display {
  html: Content;
  /** Added to the file's own facts. */
  data?: Partial<DisplayData>;
}

/** One way to show files of some mimetypes. */
export interface DisplayStyle extends Served {
  /** `provider:name`, as in `youtube:video`. Bundles store it, so it can never change. */
  name: string;
  label: string;
  /** Makes it one style for each document of that kind, as in `image:style:large`. */
  parameter?: 'style' | 'responsive-set';
  /** False passes a file of a fitting mimetype on to the bundle's next match. */
  canShow?(file: MediaFile): boolean;
  render(input: DisplayInput): Display | Promise<Display>;
}
