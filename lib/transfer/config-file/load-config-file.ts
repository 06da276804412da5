import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { z } from 'zod';
import * as protocol from '@/lib/oauth/protocol';
import { environment } from '@/lib/platform/environment';
import { BacklotError, messageOf } from '@/lib/platform/errors';
import { RealmResolver } from '@/lib/realms/resolver';
import { decodeText } from '@/lib/transfer/read/decode-text';
import { describeUnreadable, isUnreadableFile } from '@/lib/transfer/read/unreadable-file';
import * as authoring from './define-config';

const named = environment('configFile', z.object({ BACKLOT_CONFIG: z.string().optional() }));

const usualNames = ['ts', 'mts', 'mjs', 'js'].map((extension) => `backlot.config.${extension}`);

export function badConfig(detail: string): BacklotError {
  return new BacklotError('invalid', 'bad_config_file', detail);
}

export function findConfigFile(): string | undefined {
  const given = named().BACKLOT_CONFIG;
  if (given && !existsSync(given)) throw badConfig(`BACKLOT_CONFIG: There is no file ${given}.`);
  const [file, rival] = given ? [given] : usualNames.filter((name) => existsSync(name));
  if (rival) throw badConfig(`There are both ${file} and ${rival}. Keep one.`);
  return file && path.resolve(file);
}

/** The config file, or the file of its own that it imports, with the line where that is known. */
function placeOf(error: unknown, file: string): string {
  // What follows the loader's first frame is Backlot's own code.
  const [stack = ''] = (error instanceof Error ? (error.stack ?? '') : '').split(
    /node_modules.jiti/,
  );
  const [, after = ''] = stack.split(path.dirname(file) + path.sep);
  const [, name, line] = /^(?!node_modules)([^\n:]+):(\d+)/.exec(after) ?? [];
  return name ? `${name}, line ${line}` : path.basename(file);
}

/** The file's default export. TypeScript is compiled as it is loaded. */
export async function loadConfigFile(file: string): Promise<unknown> {
  const { createJiti } = await import('jiti');
  // Handing in "backlot" makes a config file work beside a clone or a global install too.
  const jiti = createJiti(file, {
    virtualModules: { backlot: { ...authoring, ...protocol, RealmResolver } },
    fsCache: false,
    moduleCache: false,
  });
  const name = path.basename(file);
  let exported: unknown;
  try {
    const source = decodeText(await readFile(file));
    exported = await jiti.evalModule(source, { filename: file, async: true, forceTranspile: true });
  } catch (error) {
    if (isUnreadableFile(error)) throw badConfig(describeUnreadable(name, error));
    const cause = messageOf(error).replace(/\s*\n(Require stack:[^]*| \S+:\d+:\d+\s*)$/, '');
    throw badConfig(`${placeOf(error, file)}: ${cause}`);
  }
  const config =
    Object.hasOwn(Object(exported) as object, 'default') &&
    (exported as { default: unknown }).default;
  if (!config) throw badConfig(`${name} needs "export default defineConfig({…})".`);
  return config;
}
