import {
  sharedSite,
  textIn,
  type MediaFile,
  type Texts,
  type Translations,
} from '@/lib/media/media-file';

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

/** What tells an entity from all others: each site numbers its own content. */
export type EntityKey = Pick<Entity, 'site' | 'type' | 'id'>;

/** `blog/article/7`, or for a shared entity `article/7`. */
export function entityName({ site, type, id }: EntityKey): string {
  return `${site === null ? '' : `${site}/`}${type}/${id}`;
}

/** The reverse of `entityName`. An id holds no slash. */
export function readEntityName(name: string): EntityKey {
  const steps = name.split('/');
  const site = steps.length > 2 ? steps.shift() : undefined;
  const [type = '', ...id] = steps;
  return { site: site ?? null, type, id: id.join('/') };
}

/** Under `/admin` and `/api/v1`, without the site. */
export function entityPath({ type, id }: Pick<Entity, 'type' | 'id'>): string {
  return `entities/${type}/${encodeURIComponent(id)}`;
}

export function entityHref(key: EntityKey): string {
  return `/admin/${entityPath(key)}?site=${key.site ?? sharedSite}`;
}
