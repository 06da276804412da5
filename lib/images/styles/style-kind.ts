import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import type { Permission } from '@/lib/access/permissions';
import type { ConfigKind, Reference } from '@/lib/config/kind';
import { snapshot } from '@/lib/config/snapshot';
import { findReferrers, withIndirectReferrers } from '@/lib/config/usages';
import { retireCached } from '@/lib/images/derivatives/cache';
import { fieldsOfKind, isEnabled } from '@/lib/images/effects/effect-data';
import type { EffectData } from '@/lib/images/effects/field-hint';
import { hasVariable, variableToken } from '@/lib/images/effects/field-schemas';
import type { StyleDefinition } from '@/lib/images/plan';
import { variablesReadBy } from '@/lib/images/text/script/script-variables';
import { canonicalUri } from '@/lib/media/wrappers/registry';
import { db } from '@/lib/platform/database/db';
import { notFound } from '@/lib/platform/errors';
import type { Json } from '@/lib/platform/schemas';
import { authorizeStyleChange, takeVariables } from './authorize-style';
import { checkInclusion } from './inclusion';
import { styleHistory } from './style-history';
import { checkValue, effectOfEdit, impactOfStyle } from './style-impact';
import { styleSchema, type Style } from './style-schema';

function referencesOf(effect: EffectData, index: number): Reference[] {
  const at = (field: string) => `effects.${index}.${field}`;
  const styles = fieldsOfKind(effect, 'style').map(({ field, value }) => ({
    kind: 'style',
    name: value,
    path: at(field),
    ...(!isEnabled(effect) && { optional: true }),
  }));
  const files = fieldsOfKind(effect, 'file', 'font').flatMap(({ field, value }) => {
    const uri = hasVariable(value) ? undefined : canonicalUri(value);
    return uri ? [{ kind: 'file', name: uri, path: at(field), optional: true }] : [];
  });
  const variables = fieldsOfKind(effect, ...takeVariables).flatMap(({ field, value }) =>
    [...value.matchAll(variableToken)].map(([, name = '']) => ({
      kind: 'variable',
      name,
      path: at(field),
      optional: true,
    })),
  );
  const { names, uncertain } = variablesReadBy(effect);
  const inScript = { kind: 'variable', path: at('script'), optional: true, fixed: true };
  const read: Reference[] = names.map((name) => ({ ...inScript, name }));
  if (uncertain) read.push({ ...inScript, name: '*', uncertain });
  return [...styles, ...files, ...variables, ...read];
}

function replaceIn(effect: EffectData, from: Reference, to: string): EffectData {
  const isVariable = from.kind === 'variable';
  const replace = (value: Json): Json => {
    if (Array.isArray(value)) return value.map(replace);
    if (typeof value !== 'string') return value;
    if (isVariable) return value.split(`[var:${from.name}]`).join(`[var:${to}]`);
    return value === from.name ? to : value;
  };
  const named = from.kind === 'style' ? (['style'] as const) : (['file', 'font'] as const);
  const fields = fieldsOfKind(effect, ...(isVariable ? takeVariables : named));
  const changes = fields.map(({ field }) => [field, replace(effect[field] ?? null)] as const);
  return { ...effect, ...Object.fromEntries(changes) };
}

const scaled = (label: string, side: number) => ({
  label: `${label} (${side}×${side})`,
  effects: [{ type: 'scale', width: side, height: side }],
});

export const styleReaders: Permission[] = [
  'styles.manage',
  'media.read',
  'media.manage',
  'bundles.manage',
];

export const styleKind: ConfigKind<Style> = {
  kind: 'style',
  noun: 'image style',
  schema: styleSchema,
  builtIn: {
    thumbnail: scaled('Thumbnail', 100),
    medium: scaled('Medium', 220),
    large: scaled('Large', 480),
    square_thumbnail: {
      label: 'Square thumbnail (180×180)',
      effects: [{ type: 'scale_and_crop', width: 180, height: 180, anchor: 'focal' }],
    },
  },
  readPermission: styleReaders,
  managePermission: 'styles.manage',
  href: (name) => `/admin/styles/${name}`,
  references: ({ effects }) => effects.flatMap(referencesOf),
  replaceReference: (style, from, to) => ({
    ...style,
    effects: style.effects.map((effect) => replaceIn(effect, from, to)),
  }),
  effectOnReferrers: effectOfEdit,
  checkValue,
  impact: impactOfStyle,
  deletionNote: 'Image URLs with this style’s name stop working.',
  history: styleHistory,
  async check({ actor, name, before, after }) {
    if (!after) return;
    await authorizeStyleChange(actor, name, before?.effects ?? [], after.effects);
    const includers = before ? withIndirectReferrers(findReferrers({ kind: 'style', name })) : [];
    checkInclusion(
      (each) => snapshot(styleKind).get(each)?.data.effects,
      includers.flatMap(({ kind, entry }) => (kind.kind === 'style' ? entry.name : [])),
      name,
      after.effects,
    );
  },
  async afterWrite({ name, before, after }) {
    const where = { style: name };
    await db().styleFailure.deleteMany({ where });
    if (after && isDeepStrictEqual(before?.effects, after.effects)) return;
    // What was rendered ahead is out of date: a run under way starts over, and a past one is moot.
    await db().renderRun.deleteMany({
      where: after ? { ...where, state: { not: 'running' } } : where,
    });
    const anew = { run: randomUUID(), cursor: '', done: 0, failed: 0 };
    await db().renderRun.updateMany({ where, data: anew });
    if (!after) await retireCached(where);
  },
};

/** From memory, without any check of access. */
export function findStyle(name: string): StyleDefinition | undefined {
  const style = snapshot(styleKind).get(name)?.data;
  return style && { name, label: style.label, effects: style.effects };
}

export function requireStyle(name: string): StyleDefinition {
  const style = findStyle(name);
  if (!style) throw notFound(styleKind.noun, name);
  return style;
}
