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
    const stack = error instanceof Error ? (error.stack ?? '') : '';
    const line = /^:(\d+)/.exec(stack.split(file)[1] ?? '')?.[1];
    throw badConfig(`${name}${line ? `, line ${line}` : ''}: ${messageOf(error)}`);
  }
  const config =
    Object.hasOwn(Object(exported) as object, 'default') &&
    (exported as { default: unknown }).default;
  if (!config) throw badConfig(`${name} needs "export default defineConfig({…})".`);
  return config;
}
