import fs from 'node:fs';
import path from 'node:path';

/**
 * The file of a program on PATH or, failing that, in one of the further folders.
 * @param {string} name
 * @param {string[]} [folders]
 * @returns {string | undefined}
 */
export function findProgram(name, folders = []) {
  return (process.env.PATH ?? '')
    .split(path.delimiter)
    .concat(folders)
    .map((folder) => path.join(folder, name))
    .find((file) => fs.existsSync(file));
}
