import type { Step } from '@/lib/images/effects/effect';
import type { EffectData } from '@/lib/images/effects/field-hint';
import type { Entity } from '@/lib/media/entities/entity';
import { textIn, type Texts, type Translations } from '@/lib/media/media-file';

/** The globals of a script, as JSON. Alt and title texts are already in the URL's language. */
export function scriptInput(effect: EffectData, step: Step): string {
  const { source, file, references, entity, size, style, context, variables } = step;
  const translated = <Holder extends Texts & { translations?: Translations }>(holder: Holder) => ({
    ...holder,
    alt: textIn(holder, 'alt', step.languages),
    title: textIn(holder, 'title', step.languages),
  });

  const referringEntities = keyed<Record<string, Record<string, Entity>>>();
  for (const { item, entity: each } of references) {
    const byType = (referringEntities[item.field] ??= keyed());
    (byType[each.type] ??= keyed())[each.id] = each;
  }

  return JSON.stringify({
    image: {
      source: source?.uri ?? null,
      ...size,
      mimetype: source?.mimetype ?? null,
      size: source?.size ?? null,
    },
    effect,
    style: { name: style.name, label: style.label, effects: style.effects },
    file: file && translated(file),
    referringEntities,
    entity,
    imageField: references[0] ? translated(references[0].item) : null,
    context,
    variables,
  });
}

/** Users name fields and ids, and may call one `constructor`. */
function keyed<Value>(): Record<string, Value> {
  return Object.create(null) as Record<string, Value>;
}
