import type { ConfigKind, Reference } from '@/lib/config/kind';
import { impactOfBundle } from './bundle-impact';
import { bundleSchema, type Bundle } from './bundle-schema';
import { findDisplayStyle } from './display/registry';
import { bundleReaders } from './readers';
import { readyMadeBundles } from './ready-made';

function referenceIn(displayStyle: string): Reference | undefined {
  const found = findDisplayStyle(displayStyle);
  return found?.style.parameter && { kind: found.style.parameter, name: found.argument };
}

export const bundleKind: ConfigKind<Bundle> = {
  kind: 'bundle',
  noun: 'bundle',
  schema: bundleSchema,
  builtIn: readyMadeBundles,
  readPermission: bundleReaders,
  managePermission: 'bundles.manage',
  href: (name) => `/admin/bundles/${name}`,
  references: ({ mimetypes }) =>
    Object.entries(mimetypes).flatMap(([pattern, style]) => {
      const reference = referenceIn(style);
      return reference ? [{ ...reference, path: `mimetypes.${pattern}` }] : [];
    }),
  impact: impactOfBundle,
  deletionNote: 'Apps that still render files with it get a 404.',
  history: {
    fieldLabel: ([field, pattern]) =>
      field === 'mimetypes' && pattern ? `Rule for ${pattern}` : undefined,
  },
  replaceReference(bundle, from, to) {
    const rules = Object.entries(bundle.mimetypes).map(([pattern, style]) => {
      const reference = referenceIn(style);
      const isReplaced = reference?.kind === from.kind && reference.name === from.name;
      return [pattern, isReplaced ? style.slice(0, -from.name.length) + to : style] as const;
    });
    return { ...bundle, mimetypes: Object.fromEntries(rules) };
  },
};
