import type { z } from 'zod';
import type { Box, Operation, Point, Size } from '@/lib/images/operation';
import type { Entity, MediaReference } from '@/lib/media/entities/entity';
import type { ImageFacts } from '@/lib/media/image-facts';
import type { MediaFile } from '@/lib/media/media-file';
import type { Json } from '@/lib/platform/schemas';
import type { EffectData, EffectGroup, FieldHint } from './field-hint';

export const outputFormats = ['jpeg', 'png', 'webp', 'avif', 'gif'] as const;
export type OutputFormat = (typeof outputFormats)[number];

export interface ImageSource extends Omit<ImageFacts, 'hasAlpha'> {
  uri: string;
  /** What it becomes without `convert`: its own format, or one that browsers show. */
  webFormat: OutputFormat;
  /** Bytes. */
  size: number;
  /** Changes whenever the content does. */
  version: string;
  read(): Promise<Buffer>;
}

/** What a style is applied to, and for whom. */
export interface Scene {
  /** Null for a style that runs without a source image. */
  source: ImageSource | null;
  /** Null when the source is not in the library, as a file in a read-only folder is not. */
  file: MediaFile | null;
  /** The entity fields that refer to the file, in order. */
  references: readonly MediaReference[];
  /** The entity that a URL without a source names; otherwise the first that refers to the file. */
  entity: Entity | null;
  /** Realm to key. */
  context: Readonly<Record<string, string>>;
  /** The languages to try for translated text, best first. */
  languages: readonly string[];
  /** Every variable's value in the context. */
  variables: Readonly<Record<string, Json>>;
}

/** The scene as one effect meets it. */
export interface Step extends Scene {
  /** The style that was asked for, also inside a style that it includes. */
  style: { name: string; label: string; effects: readonly EffectData[] };
  /** The image's size after the effects before this one. */
  size: Size;
  /** True while a style without a source has no size yet: the image is one transparent pixel. */
  blank: boolean;
  /** Where a point of the source, in fractions, now lies, in pixels. It may be outside the image. */
  locate(point: Point): Point;
  /** True after a smart crop, whose place only the pixels tell. `locate` is then a guess. */
  adrift: boolean;
  /** Shows a note in the preview. The render goes on. */
  warn(message: string, kind?: WarningKind): void;
}

/** `cut_off` says that a text cannot be read whole, which Compare marks. */
export type WarningKind = 'cut_off';

export interface EffectPlan {
  operations?: Operation[];
  output?: { format?: OutputFormat | 'auto'; quality?: number };
  /** Where the letters that it draws lie, so that a later crop into them is noticed. */
  letters?: Box;
  /** The name of a style whose effects run here. */
  include?: string;
  /** When the same scene will give another plan, as with a date; in epoch milliseconds. */
  validUntil?: number;
}

/** A save, preview, duplicate, import or restore of a style. Switched-off effects are included, and their values may be wrong. */
export interface EffectChange {
  /** The stored style's effects; empty for a new style. */
  before: readonly EffectData[];
  after: readonly EffectData[];
  can(permission: string): boolean;
}

export interface Effect<Schema extends z.ZodObject = z.ZodObject> {
  type: string;
  label: string;
  description?: string;
  group?: EffectGroup;
  /** The effect's own fields, without `type` and `enabled`. Its output is stored and parsed again. */
  schema: Schema;
  /** In the form's order. A field of the schema that has no hint gets one made from its type. */
  fields?: FieldHint[];
  /** The fields of a newly added effect. */
  initial?: Record<string, Json>;
  addable?: boolean;
  /** One line for the effect list, without the label. */
  summary?(fields: z.output<Schema>): string;
  /**
   * Says what to do to the image. It runs for every URL and size that is asked for, so it reads and
   * measures, but leaves drawing to its layers. A throw fails the request and names the effect.
   */
  plan(fields: z.output<Schema>, step: Step): EffectPlan | Promise<EffectPlan>;
  /** Throws `forbidden` to refuse a change. Called once when the changed style has this effect. */
  authorize?(change: EffectChange): void;
}

/** Infers the type of `fields` from the schema. */
export function defineEffect<Schema extends z.ZodObject>(effect: Effect<Schema>): Effect<Schema> {
  return effect;
}
