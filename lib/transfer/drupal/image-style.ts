import { snapshot } from '@/lib/config/snapshot';
import { styleKind } from '@/lib/images/styles/style-kind';
import type { Finding } from '@/lib/transfer/draft';
import { skipped } from '@/lib/transfer/import-result';
import { entriesOf, fieldsOf, textOf, Unknown, type Tree } from '@/lib/transfer/read/tree';
import { convertEffect, standIn } from './effects/convert-effect';
import { noteRenaming, toLabel, toMachineName } from './machine-name';

export interface DrupalStyle {
  name: string;
  definition: Tree;
  file: string;
}

function weightOf(effect: Tree): number {
  return Number(textOf(fieldsOf(effect).get('weight'))) || 0;
}

/** Drupal 7 and its successors differ only in the key that names an effect. */
export function convertStyle(
  { name: drupalName, definition, file }: DrupalStyle,
  hasStyle: (name: string) => boolean,
): Finding {
  const name = toMachineName(drupalName);
  const style = fieldsOf(definition);
  const list = definition instanceof Unknown ? definition : (style.get('effects') ?? null);
  if (list instanceof Unknown || typeof list !== 'object' || !(definition instanceof Map)) {
    const cause = list instanceof Unknown ? list.message : 'Its effects are not a list.';
    return skipped({ kind: 'style', name, file }, 'unreadable', cause);
  }
  const converted = entriesOf(list)
    .map(([, effect]) => effect)
    .sort((a, b) => weightOf(a) - weightOf(b))
    .map((effect) => {
      if (effect instanceof Unknown)
        return standIn(`An effect cannot be read. ${effect.message}`, null);
      const fields = fieldsOf(effect);
      const id = textOf(fields.get('id')) || textOf(fields.get('name'));
      return convertEffect(id, fields.get('data'), { name, hasStyle });
    });
  const warnings = [...noteRenaming(drupalName), ...converted.flatMap((each) => each.warnings)];
  if (!style.has('effects')) warnings.push('The file has no "effects", so the style has none.');
  const pipeline = textOf(style.get('pipeline'));
  if (pipeline && pipeline !== '__default__') {
    warnings.push(`The optimisation pipeline "${pipeline}" is left out.`);
  }
  const data = {
    label: toLabel(textOf(style.get('label')), drupalName),
    effects: converted.flatMap((each) => each.effects),
    // Drupal has no say in this, so a second import does not undo the choice.
    renderAhead: snapshot(styleKind).get(name)?.data.renderAhead,
  };
  return { kind: 'style', name, data, file, warnings: [...new Set(warnings)] };
}
