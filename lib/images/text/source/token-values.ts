import type { Scene, Step } from '@/lib/images/effects/effect';
import type { Entity } from '@/lib/media/entities/entity';
import { textIn } from '@/lib/media/media-file';
import { formatBytes } from '@/lib/platform/bytes';
import type { Json } from '@/lib/platform/schemas';
import { findSite } from '@/lib/realms/context';
import { dateToken } from './date-tokens';
import { isDateToken, type fixedTokens } from './token-catalogue';
import { sameField, type Token } from './token-syntax';

type Values<Type extends keyof typeof fixedTokens> = Record<
  keyof (typeof fixedTokens)[Type],
  Json | undefined
>;

/** The first of the scene's languages that `Intl` accepts; a URL may hold any tag. */
export function localeOf({ languages }: Pick<Step, 'languages'>): string {
  for (const language of languages) {
    try {
      return new Intl.Locale(language).baseName;
    } catch {
      continue;
    }
  }
  return 'en';
}

export function variableText(
  name: string,
  { variables }: Pick<Step, 'variables'>,
): string | undefined {
  return Object.hasOwn(variables, name) ? asText(variables[name]) : undefined;
}

/** What of a step a token can ask about. */
export type TokenScene = Scene & Pick<Step, 'size' | 'style'>;

/** A token without a value is empty. */
export function tokenValue(token: Token, step: TokenScene, now: Date): string {
  const { type, name } = token;
  if (isDateToken(token)) return dateToken(name, now, localeOf(step)) ?? '';
  if (type === 'var') return variableText(name, step) ?? '';
  if (type === 'file') return pick(fileValues(step), name);
  if (type === 'site') return pick(siteValues(step), name);
  if (type === 'image') return pick({ ...step.size } satisfies Values<'image'>, name);
  if (type === 'style') return pick({ name: step.style.name, label: step.style.label }, name);

  const entities = [step.entity, ...step.references.map(({ entity }) => entity)];
  const entity = type === 'entity' ? step.entity : entities.find((each) => each?.type === type);
  return entity ? entityValue(entity, name, step) : '';
}

function fileValues({ file, source, languages }: Scene): Values<'file'> {
  const basename = source?.uri.slice(source.uri.lastIndexOf('/') + 1);
  return {
    name: file?.filename ?? basename,
    basename,
    extension: /\.([^.]+)$/.exec(basename ?? '')?.[1],
    alt: file && textIn(file, 'alt', languages),
    title: file && textIn(file, 'title', languages),
    size: source && formatBytes(source.size, [localeOf({ languages })]),
    'size-raw': source?.size,
    mime: source?.mimetype,
    width: source?.width,
    height: source?.height,
    uri: source?.uri,
    id: file?.id,
    created: file?.createdAt.slice(0, 10),
  };
}

function siteValues({ context, languages }: Scene): Values<'site'> {
  const site = context.site === undefined ? undefined : findSite(context.site);
  const host = site?.hosts.find((pattern) => !pattern.includes('*'));
  return { name: site?.label, key: site?.name, host, language: languages[0] };
}

function entityValue(entity: Entity, name: string, { file, languages }: Scene): string {
  if (name === 'label' || name === 'type' || name === 'id') return entity[name];

  const [, field, which] = /^(.+):(alt|title)$/.exec(name) ?? [];
  if (field !== undefined && (which === 'alt' || which === 'title')) {
    const items = entity.media.filter((item) => sameField(item.field, field));
    const own = items.find((item) => item.mediaId === file?.id);
    const item = own ?? items[0];
    if (!item) return '';
    return textIn(item, which, languages) || (own && file ? textIn(file, which, languages) : '');
  }

  const found = Object.entries(entity.fields).find(([each]) => sameField(each, name));
  return found ? asText(found[1]) : pick({ title: entity.label, nid: entity.id }, name);
}

function pick(values: Record<string, Json | undefined>, name: string): string {
  return Object.hasOwn(values, name) ? asText(values[name]) : '';
}

function asText(value: Json | undefined): string {
  if (value == null) return '';
  if (Array.isArray(value)) return value.map(asText).filter(Boolean).join(', ');
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}
