import { z } from 'zod';
import { BacklotError, isBacklotError } from './errors';
import { parse } from './parse';
import { processWide } from './process-wide';

/** The schema of each variable that a loaded module has declared. */
export const declaredSettings = processWide('machine.settings', () => new Map<string, z.ZodType>());

function variablesOf(schema: unknown): Record<string, z.ZodType> {
  if (schema instanceof z.ZodPipe) return variablesOf(schema.in);
  return schema instanceof z.ZodObject ? schema.shape : {};
}

/**
 * Declares a group of environment variables, read once. A part calls the result from its `start`,
 * so that a bad value stops the start. A variable that is set but blank counts as unset.
 */
export function environment<Schema extends z.ZodType>(
  name: string,
  schema: Schema,
): () => z.output<Schema> {
  for (const [variable, its] of Object.entries(variablesOf(schema))) {
    declaredSettings().set(variable, its);
  }
  return processWide(`environment.${name}`, () => {
    const given = Object.entries(process.env)
      .map(([key, value]) => [key, value?.trim()] as const)
      .filter(([, value]) => value);
    try {
      return parse(schema, Object.fromEntries(given));
    } catch (error) {
      if (!isBacklotError(error)) throw error;
      throw new BacklotError('invalid', 'bad_setting', `Bad setting. ${error.message}`);
    }
  });
}

/** Those of Backlot's own scripts, and the one that the manual suggests for an app's API key. */
const otherNames = ['BACKLOT_PACKAGE_ROOT', 'BACKLOT_BUILD_FROM', 'BACKLOT_API_KEY'];

/** Kubernetes sets these in every pod, for each service whose name begins with `backlot`. */
function isServiceLink(name: string, value: string): boolean {
  return /_(SERVICE_(HOST|PORT)|PORT_\d+_[A-Z]+)/.test(name) || value.startsWith('tcp://');
}

/** The `BACKLOT_` variables that nothing reads, which are most likely misspelt. */
export function unknownSettings(variables: Record<string, string | undefined>): string[] {
  return Object.entries(variables)
    .filter(([name, value]) => /^BACKLOT_/i.test(name) && value && !isServiceLink(name, value))
    .map(([name]) => name)
    .filter((name) => !declaredSettings().has(name) && !otherNames.includes(name));
}
