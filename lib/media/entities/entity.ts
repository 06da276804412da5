import { textIn, type MediaFile, type Texts, type Translations } from '@/lib/media/media-file';

export type PlainValue = string | number | boolean | null;

/** One file in one of an entity's media fields. A field may hold several, in order. */
export interface EntityMedia extends Texts {
  field: string;
  mediaId: string;
  translations?: Translations;
}

export interface Entity {
  type: string;
  id: string;
  label: string;
  /** Null for an entity that all sites share. */
  site: string | null;
  fields: Record<string, PlainValue | PlainValue[]>;
  media: EntityMedia[];
  version: number;
  /** ISO 8601. */
  updatedAt: string;
}

/** An entity's use of a file. */
export interface MediaReference {
  entity: Entity;
  item: EntityMedia;
}

/** The alt or title that the first referring field gives a file, else the file's own. */
export function captionOf(
  file: Pick<MediaFile, 'alt' | 'title' | 'translations'>,
  references: readonly MediaReference[],
  which: keyof Texts,
  languages: readonly string[],
): string {
  const [first] = references;
  return (first && textIn(first.item, which, languages)) || textIn(file, which, languages);
}

export function entityHref({ type, id }: Pick<Entity, 'type' | 'id'>): string {
  return `/admin/entities/${type}/${encodeURIComponent(id)}`;
}
