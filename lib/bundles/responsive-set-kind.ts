import type { ConfigKind, Reference } from '@/lib/config/kind';
import { snapshot } from '@/lib/config/snapshot';
import { notFound } from '@/lib/platform/errors';
import { bundleReaders } from './readers';
import { responsiveSetSchema, type ResponsiveSet } from './responsive-set-schema';

function styleReferences(styles: string[], path: string): Reference[] {
  return styles.map((name) => ({ kind: 'style', name, path }));
}

export const responsiveSetKind: ConfigKind<ResponsiveSet> = {
  kind: 'responsive-set',
  noun: 'responsive set',
  schema: responsiveSetSchema,
  readPermission: bundleReaders,
  managePermission: 'bundles.manage',
  href: (name) => `/admin/responsive-sets/${name}`,
  references: ({ styles, sources }) => [
    ...styleReferences(styles, 'styles'),
    ...sources.flatMap((source, index) =>
      styleReferences(source.styles, `sources.${index}.styles`),
    ),
  ],
  replaceReference(set, from, to) {
    const replaced = (styles: string[]) => styles.map((name) => (name === from.name ? to : name));
    const sources = set.sources.map((source) => ({ ...source, styles: replaced(source.styles) }));
    return { ...set, styles: replaced(set.styles), sources };
  },
};

/** From memory, without any check of access. */
export function requireResponsiveSet(name: string): ResponsiveSet {
  const set = snapshot(responsiveSetKind).get(name);
  if (!set) throw notFound(responsiveSetKind.noun, name);
  return set.data;
}
