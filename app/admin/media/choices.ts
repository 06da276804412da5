import type { StyleChoice } from '@/components/media/detail/style-previews';
import type { Actor } from '@/lib/access/actor';
import { listConfig } from '@/lib/config/read-config';
import { fieldsOfKind } from '@/lib/images/effects/effect-data';
import type { EffectData } from '@/lib/images/effects/field-hint';
import { findStyle, styleKind } from '@/lib/images/styles/style-kind';
import { listContextChoices } from '@/lib/realms/context-choices';

/** With those of the styles that it includes. */
function allEffects(style: string, seen = new Set<string>()): EffectData[] {
  if (seen.has(style)) return [];
  seen.add(style);
  return (findStyle(style)?.effects ?? []).flatMap((effect) => [
    effect,
    ...fieldsOfKind(effect, 'style').flatMap(({ value }) => allEffects(value, seen)),
  ]);
}

const cropsOf = (effect: EffectData): string[] =>
  fieldsOfKind(effect, 'crop').map(({ value }) => value);

/** The styles to preview a file in, those that follow its framing first, and the crops they ask for. */
export function framingChoices(actor: Actor): { styles: StyleChoice[]; cropNames: string[] } {
  const entries = listConfig(styleKind, actor);
  const styles = entries.map(({ name, data }) => ({
    name,
    label: data.label,
    followsFraming: allEffects(name).some(
      (effect) => effect.anchor === 'focal' || cropsOf(effect).length > 0,
    ),
  }));
  return {
    styles: styles.sort(
      (a, b) =>
        Number(b.followsFraming) - Number(a.followsFraming) ||
        a.label.localeCompare(b.label, 'en', { numeric: true }),
    ),
    cropNames: [...new Set(entries.flatMap(({ data }) => data.effects.flatMap(cropsOf)))],
  };
}

/** The languages that the actor's sites use. */
export function languageChoices(actor: Actor): string[] {
  const languages = listContextChoices(actor).find(({ realm }) => realm === 'language');
  return languages?.keys.map(({ key }) => key) ?? [];
}
