import type { z } from 'zod';
import { BacklotError, isBacklotError } from './errors';
import { parse } from './parse';
import { processWide } from './process-wide';

/**
 * Declares a group of environment variables, read once. A part calls the result from its `start`,
 * so that a bad value stops the start. A variable that is set but blank counts as unset.
 */
export function environment<Schema extends z.ZodType>(
  name: string,
  schema: Schema,
): () => z.output<Schema> {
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
