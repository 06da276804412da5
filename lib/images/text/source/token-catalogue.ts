import { sameField, type Token } from './token-syntax';

/** The tokens that every installation has, with what each stands for. */
export const fixedTokens = {
  file: {
    name: 'The file name',
    basename: 'The last part of its URI',
    extension: 'Its extension',
    alt: "The file's own alt text",
    title: "The file's own title",
    size: 'Its size, as in 435 KB',
    'size-raw': 'Its size in bytes',
    mime: 'Its mimetype',
    width: 'The width of the original',
    height: 'The height of the original',
    uri: 'Its URI',
    id: 'Its id in the library',
    created: 'The day it was added',
  },
  image: { width: 'The width at this step', height: 'The height at this step' },
  site: {
    name: "The site's label",
    key: 'Its machine name',
    host: 'Its first host',
    language: 'The language of the URL',
  },
  style: { label: "The style's label", name: 'Its machine name' },
  date: {
    year: 'The year, as in 2026',
    month: "The month's name",
    day: 'The day of the month',
    iso: 'As in 2026-12-31',
    short: 'A short date, in the language of the URL',
    medium: 'A date with the month abbreviated',
    long: 'A date written out',
    time: 'Hours and minutes',
  },
  entity: { label: "The entity's label", type: 'Its type', id: 'Its id' },
} as const;

/** Drupal's names for the above. */
const entityAliases = ['title', 'nid'];

export function isDateToken({ type }: Token): boolean {
  return type === 'date' || type === 'current-date';
}

export interface EntityShape {
  type: string;
  fields: string[];
  mediaFields: string[];
}

/** What this installation adds to the fixed tokens. */
export interface TokenSources {
  variables: { name: string; label: string }[];
  entities: EntityShape[];
}

export function isKnownToken(token: Token, { variables, entities }: TokenSources): boolean {
  const { type, name } = token;
  if (type === 'var') return variables.some((variable) => variable.name === name);
  if (isDateToken(token)) return Object.hasOwn(fixedTokens.date, name) || /^custom:./.test(name);
  if (type === 'file' || type === 'image' || type === 'site' || type === 'style') {
    return Object.hasOwn(fixedTokens[type], name);
  }

  const shapes = entities.filter((shape) => type === 'entity' || shape.type === type);
  if (type !== 'entity' && shapes.length === 0) return false;
  if (Object.hasOwn(fixedTokens.entity, name) || entityAliases.includes(name)) return true;
  const mediaField = /^(.+):(alt|title)$/.exec(name)?.[1];
  return shapes.some(({ fields, mediaFields }) =>
    (mediaField ? mediaFields : fields).some((field) => sameField(field, mediaField ?? name)),
  );
}
