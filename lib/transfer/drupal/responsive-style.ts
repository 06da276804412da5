import { fixedSize } from '@/lib/bundles/responsive-set-schema';
import type { Draft } from '@/lib/transfer/draft';
import type { Source } from '@/lib/transfer/read/recognise';
import { entriesOf, fieldsOf, textOf, type Fields } from '@/lib/transfer/read/tree';
import { noteRenaming, toLabel, toMachineName } from './machine-name';

interface Choice {
  media?: string;
  styles: string[];
  sizes: string;
}

/** Drupal's own breakpoint, which has no media query and is in no theme's file. */
const everywhere = 'responsive_image.viewport_sizing';

/** Drupal's "_empty image_" and "_original image_" are no styles. */
const isPlaceholder = (name: string): boolean => /^_.* image_$/.test(name);

function choicesOf(set: Fields): Map<string, Choice> {
  const choices = new Map<string, Choice>();
  for (const [, entry] of entriesOf(set.get('image_style_mappings'))) {
    const mapping = fieldsOf(entry);
    const target = mapping.get('image_mapping');
    const isFluid = textOf(mapping.get('image_mapping_type')) === 'sizes';
    const listed = entriesOf(fieldsOf(target).get('sizes_image_styles')).map(([, name]) => name);
    const id = textOf(mapping.get('breakpoint_id'));
    const choice = choices.get(id) ?? { styles: [], sizes: fixedSize };
    choice.styles.push(...(isFluid ? listed : [target]).map(textOf).filter(Boolean));
    if (isFluid) choice.sizes = textOf(fieldsOf(target).get('sizes')).replace(/\s+/g, ' ');
    choices.set(id, choice);
  }
  return choices;
}

/** A `responsive_image.styles.*.yml`. Its media queries are in the theme's `*.breakpoints.yml`. */
export function convertResponsiveStyle({ fields, file }: Source, breakpoints: Fields): Draft {
  const id = textOf(fields.get('id'));
  const warnings = new Set(noteRenaming(id));
  const stylesOf = (names: string[]) =>
    names.flatMap((name) => {
      if (isPlaceholder(name))
        warnings.add(`The choice "${name}" has no counterpart, and is left out.`);
      return name && !isPlaceholder(name) ? [toMachineName(name)] : [];
    });
  const weightOf = (key: string) =>
    Number(textOf(fieldsOf(breakpoints.get(key)).get('weight'))) || 0;
  const mapped = [...choicesOf(fields)].sort(([a], [b]) => weightOf(b) - weightOf(a));
  const choices = mapped
    .map(([key, { styles, sizes }]): Choice => {
      const media = textOf(fieldsOf(breakpoints.get(key)).get('mediaQuery')) || undefined;
      return { media, styles: stylesOf(styles), sizes };
    })
    .filter(({ styles }) => styles.length > 0);
  const fallback = stylesOf([textOf(fields.get('fallback_image_style'))]);

  let data: Choice & { sources?: Choice[] };
  if (mapped.some(([key]) => key !== everywhere && !breakpoints.has(key))) {
    const theme = textOf(fields.get('breakpoint_group')).split('.')[0];
    warnings.add(
      `Its media queries are unknown, so browsers choose by width alone. Import it together with ${theme}.breakpoints.yml.`,
    );
    data = {
      styles: [...new Set([...choices.flatMap(({ styles }) => styles), ...fallback])],
      sizes: '100vw',
    };
  } else {
    const sources = choices.filter(({ media }) => media);
    const last = fallback.length > 0 ? { styles: fallback, sizes: fixedSize } : sources.at(-1);
    const { styles = [], sizes = fixedSize } = choices.find(({ media }) => !media) ?? last ?? {};
    data = { styles, sizes, sources };
  }
  const label = toLabel(textOf(fields.get('label')), id);
  return {
    kind: 'responsive-set',
    name: toMachineName(id),
    data: { label, ...data },
    file,
    warnings: [...warnings],
  };
}
