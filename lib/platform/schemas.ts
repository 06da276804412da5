import { z } from 'zod';

export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

export const machineName = z
  .string()
  .regex(
    /^[a-z0-9][a-z0-9_-]{0,63}$/,
    'Use up to 64 lower-case letters, digits, "_" and "-", starting with a letter or digit.',
  );

/** One line of a person's text. PostgreSQL cannot store NUL, and no label needs a control code. */
export function line(maxLength: number): z.ZodString {
  return z
    .string()
    .trim()
    .max(maxLength)
    .regex(/^\P{Cc}*$/u, 'Must be one line, without control characters.');
}

export const label = line(200).min(1);

/** Reads a number as people type it: ` 20px`, `1,5`. Blank is absent; the rest is left to fail. */
export function readTypedNumber(value: unknown): unknown {
  if (value === null) return undefined;
  if (typeof value !== 'string') return value;
  const text = value.trim().replace(/\s*px$/i, '');
  if (text === '') return undefined;
  // "1,500" could be 1.5 or 1500, so it is not guessed.
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text)) return value;
  return /^[+-]?(\d+([.,]\d*)?|[.,]\d+)$/.test(text) ? Number(text.replace(',', '.')) : value;
}

/** Wraps a number schema, with its `.optional()` or `.default()`, to forgive typed spellings. */
export function typedNumber<Schema extends z.ZodType>(schema: Schema): z.ZodPreprocess<Schema> {
  return z.preprocess(readTypedNumber, schema);
}

/** A switch in a query string or the environment: `1`, `true`, `0`, `false` and the like. */
export const flag = z.stringbool({ error: 'Must be 1 or 0.' });

export const pageQuery = z.object({
  cursor: z.string().max(1000).optional().describe('`nextCursor` of the page before.'),
  limit: typedNumber(z.number().int().min(1).max(1000).default(100)),
});

export interface Page<Item> {
  items: Item[];
  nextCursor: string | null;
}

export function pageOf<Item extends z.ZodType>(
  item: Item,
): z.ZodObject<{ items: z.ZodArray<Item>; nextCursor: z.ZodNullable<z.ZodString> }> {
  return z.object({ items: z.array(item), nextCursor: z.string().nullable() });
}

/** Makes a page of rows that were fetched with `limit + 1`. */
export function toPage<Item>(
  rows: Item[],
  limit: number,
  cursorOf: (last: Item) => string,
): Page<Item> {
  const items = rows.slice(0, limit);
  const last = items.at(-1);
  return { items, nextCursor: rows.length > limit && last ? cursorOf(last) : null };
}
