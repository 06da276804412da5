import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';
import { stringify } from 'yaml';
import { requireKind } from '@/lib/config/registry';
import { snapshot } from '@/lib/config/snapshot';
import { importConfig } from '@/lib/transfer/import-config';
import { admin } from '@/test/support/instance';

/** Imports files given as `{name: text or bytes}`. */
export function importFiles(contents, { actor = admin, dryRun = false } = {}) {
  const files = Object.entries(contents).map(([name, text]) => ({
    name,
    content: Buffer.from(text),
  }));
  return importConfig(actor, { files, dryRun });
}

export const stored = (kind, name) => snapshot(requireKind(kind)).get(name)?.data;

export const statuses = (results) =>
  Object.fromEntries(results.map(({ kind, name, status }) => [`${kind} ${name}`, status]));

/** An `image.style.*.yml`, from effects given as `[id, data, weight?]`. */
export function drupalStyle(name, ...effects) {
  const entries = effects.map(([id, data = {}, weight], index) => {
    const uuid = `0000000${index}-aaaa-4bbb-8ccc-dddddddddddd`;
    return [uuid, { uuid, id, weight: weight ?? index, data }];
  });
  const style = { langcode: 'en', status: true, name, label: name };
  return stringify({ ...style, effects: Object.fromEntries(entries) });
}

/** Gives a function that writes `{path: content}` into a new folder, which goes after the tests. */
export function useFolders() {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'backlot-transfer-'));
  afterAll(() => fs.rmSync(root, { recursive: true, force: true }));
  return (contents) => {
    const folder = fs.mkdtempSync(path.join(root, 'folder-'));
    for (const [name, content] of Object.entries(contents)) {
      fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      fs.writeFileSync(path.join(folder, name), content);
    }
    return folder;
  };
}
