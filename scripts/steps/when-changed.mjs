import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { root } from './run.mjs';

/**
 * The files at or under a path of the project, in a stable order, with `/` between folders.
 * @param {string} relative
 * @returns {string[]}
 */
export function filesUnder(relative) {
  const full = path.join(root, relative);
  if (!fs.existsSync(full)) return [];
  if (!fs.statSync(full).isDirectory()) return [relative];
  return fs
    .readdirSync(full)
    .sort()
    .flatMap((name) => filesUnder(`${relative}/${name}`));
}

/**
 * Runs a step unless it has already succeeded on the same inputs.
 * @param {{ stamp: string, inputs: string[], variant?: string }} step The stamp lies among the
 *   step's outputs, so that deleting them brings the step back.
 * @param {() => void | Promise<void>} work
 * @returns {Promise<void>}
 */
export async function whenChanged({ stamp, inputs, variant = '' }, work) {
  const hash = createHash('sha256').update(variant);
  for (const file of inputs.flatMap(filesUnder).filter((name) => !/\.test\.tsx?$/.test(name))) {
    hash.update(file).update(fs.readFileSync(path.join(root, file)));
  }
  const fingerprint = hash.digest('hex');
  const file = path.join(root, stamp);
  if (fs.existsSync(file) && fs.readFileSync(file, 'utf8') === fingerprint) return;
  fs.rmSync(file, { force: true });
  await work();
  fs.writeFileSync(file, fingerprint);
}
