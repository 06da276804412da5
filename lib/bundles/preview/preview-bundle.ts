import { z } from 'zod';
import { guarded } from '@/lib/access/guarded';
import { rulesSchema, type Bundle } from '@/lib/bundles/bundle-schema';
import { matchesFor } from '@/lib/bundles/mimetype-match';
import { bundleReaders } from '@/lib/bundles/readers';
import { chooseDisplayStyle, renderFile } from '@/lib/bundles/render-file';
import { contextInput } from '@/lib/images/derivative-url';
import { getFile } from '@/lib/media/get-file';
import type { MediaFile } from '@/lib/media/media-file';
import { isBacklotError } from '@/lib/platform/errors';
import { line } from '@/lib/platform/schemas';
import { assertContextInScope, type RealmContext } from '@/lib/realms/context';
import { exampleFile } from './example-file';
import type { BundlePreview, PreviewItem } from './preview-schema';
import { typesForUnseenRules, usualTypes, type PreviewType } from './preview-types';

/** A style that fails spoils only its own item. */
export async function previewOn(
  rules: Bundle['mimetypes'],
  { label, file }: { label: string; file: MediaFile },
  context: RealmContext = {},
): Promise<PreviewItem> {
  const choice = chooseDisplayStyle(rules, file);
  const tried = matchesFor(rules, file.mimetype).map(({ pattern }) => pattern);
  const item = {
    ...choice,
    label,
    file: { id: file.id || null, filename: file.filename, mimetype: file.mimetype },
    passedOver: choice.matched === null ? tried : tried.slice(0, tried.indexOf(choice.matched)),
  };
  try {
    const { html, data } = await renderFile(rules, file, context);
    return { ...item, output: { html, data }, error: null };
  } catch (error) {
    if (!isBacklotError(error)) throw error;
    return { ...item, output: null, error: error.message };
  }
}

const bundlePreviewInput = z.strictObject({
  mimetypes: rulesSchema,
  files: z.array(line(200)).max(20).default([]).describe('Ids of further files to show, first.'),
  context: contextInput,
});

/** Unsaved rules on a file of each usual type, and of each other type that they name. */
export const previewBundle = guarded({
  permission: bundleReaders,
  input: bundlePreviewInput,
  async run(actor, { mimetypes, files, context }): Promise<BundlePreview> {
    assertContextInScope(actor, context);
    const examplesOf = (types: PreviewType[]) =>
      Promise.all(
        types.map(async (type) => ({ label: type.label, file: await exampleFile(actor, type) })),
      );
    const chosen = await Promise.all(
      files.map(async (id) => ({ label: 'Chosen file', file: await getFile(actor, { id }) })),
    );
    const usual = await examplesOf(Object.values(usualTypes));
    const shown = usual.map(({ file }) => file.mimetype);
    const all = [...chosen, ...usual, ...(await examplesOf(typesForUnseenRules(mimetypes, shown)))];
    return { items: await Promise.all(all.map((each) => previewOn(mimetypes, each, context))) };
  },
});
