import { isDeepStrictEqual } from 'node:util';
import { align } from '@/lib/config/history/align';
import type { HistoryRules } from '@/lib/config/history/rules';
import { describeValue, toWords } from '@/lib/config/history/wording';
import { fieldsOf, isEnabled, summarizeEffect } from '@/lib/images/effects/effect-data';
import type { EffectData } from '@/lib/images/effects/field-hint';
import { hintsOf } from '@/lib/images/effects/hints-of';
import { findEffect } from '@/lib/images/effects/registry';
import type { Style } from './style-schema';

const nameOf = ({ type }: EffectData): string => findEffect(type)?.label ?? type;

function placeOf(effects: EffectData[], index: number): string {
  const [previous, next] = [effects[index - 1], effects[index + 1]];
  if (previous) return ` after ${nameOf(previous)}`;
  return next ? ` before ${nameOf(next)}` : '';
}

function describeEdit(before: EffectData, after: EffectData): string[] {
  const effect = findEffect(after.type);
  const [old, now] = [fieldsOf(before), fieldsOf(after)];
  const edits = Object.keys({ ...now, ...old })
    .filter((field) => !isDeepStrictEqual(old[field], now[field]))
    .map((field) => {
      const hint = effect && hintsOf(effect).find(({ name }) => name === field);
      return describeValue(
        `${nameOf(after)}: ${hint?.label ?? toWords(field)}`,
        old[field],
        now[field],
      );
    });
  if (isEnabled(before) === isEnabled(after)) return edits;
  return [`Switched ${nameOf(after)} ${isEnabled(after) ? 'on' : 'off'}`, ...edits];
}

function describeEffects(before: EffectData[], after: EffectData[]): string[] {
  const origins = new Map([...align(before, after)].map(([from, to]) => [to, before[from]]));
  const kept = new Set(origins.values());
  const gone = new Set(before.filter((effect) => !kept.has(effect)));
  const sentences = after.flatMap((effect, index) => {
    const origin = origins.get(index);
    if (origin) return describeEdit(origin, effect);
    const moved = [...gone].find((other) => isDeepStrictEqual(other, effect));
    if (moved) gone.delete(moved);
    return `${moved ? 'Moved' : 'Added'} ${nameOf(effect)}${placeOf(after, index)}`;
  });
  return [...sentences, ...[...gone].map((effect) => `Removed ${nameOf(effect)}`)];
}

export const styleHistory: HistoryRules<Style> = {
  atomic: /^effects\.\d+\.[^.]+$/,
  fieldLabel([field, index, member]) {
    if (field !== 'effects' || index === undefined) return undefined;
    return `Effect ${Number(index) + 1}${member ? `, ${toWords(member)}` : ''}`;
  },
  showValue(path, value) {
    if (path[0] !== 'effects' || path.length !== 2) return undefined;
    const effect = value as EffectData | undefined;
    return effect ? `${nameOf(effect)} ${summarizeEffect(effect)}`.trim() : 'Removed';
  },
  describeField: (path, before, after) =>
    path.join() === 'effects'
      ? describeEffects(before as EffectData[], after as EffectData[])
      : undefined,
};
