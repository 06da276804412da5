import { z } from 'zod';
import { readColor, spellColor } from '@/lib/images/color';
import { anchors, type Anchor, type Length } from '@/lib/images/geometry';
import { imageLimits } from '@/lib/images/limits';
import type { Rgba } from '@/lib/images/operation';
import { tryParseUri } from '@/lib/media/uri';
import { invalid } from '@/lib/platform/errors';
import { line, readTypedNumber, typedNumber } from '@/lib/platform/schemas';

export const variableToken = /\[var:([^[\]\s]+)\]/g;

export function hasVariable(text: string): boolean {
  return text.search(variableToken) >= 0;
}

export function variablesNamedIn(texts: string[]): string[] {
  return texts.flatMap((text) => [...text.matchAll(variableToken)].map(([, name = '']) => name));
}

function isBlank(value: unknown): boolean {
  return value === null || (typeof value === 'string' && value.trim() === '');
}

/** A field that may be absent. Null and blank text, as an emptied input sends, count as absent. */
export function optional<Schema extends z.ZodType>(
  schema: Schema,
): z.ZodOptional<z.ZodPreprocess<z.ZodOptional<Schema>>> {
  return z
    .preprocess((value) => (isBlank(value) ? undefined : value), schema.optional())
    .optional();
}

/** `unit` is a sign that people type after the number, as in `50%`. */
export function numberField(min: number, max: number, unit?: '%' | '°'): z.ZodType<number> {
  const read = (value: unknown) =>
    unit && typeof value === 'string' && value.trim().endsWith(unit)
      ? value.trim().slice(0, -1)
      : value;
  return z.preprocess(read, typedNumber(z.number().min(min).max(max)));
}

function readLength(value: unknown): unknown {
  if (typeof value !== 'string' || !value.trim().endsWith('%')) return readTypedNumber(value);
  const share = readTypedNumber(value.trim().slice(0, -1));
  return typeof share === 'number' ? `${share}%` : value;
}

function lengthProblem(length: Length, signed: boolean): string | undefined {
  if (typeof length === 'string') {
    if (!/^-?\d+(\.\d+)?%$/.test(length)) return 'Must be pixels, like 200, or a share, like 50%.';
    if (Math.abs(parseFloat(length)) > 10_000) return 'Must be at most 10000%.';
    return signed || parseFloat(length) > 0 ? undefined : 'Must be above 0%.';
  }
  const limit = imageLimits().BACKLOT_MAX_DIMENSION;
  if (Math.abs(length) > limit) return `Must be at most ${limit} px (BACKLOT_MAX_DIMENSION).`;
  if (!Number.isInteger(length)) return 'Must be a whole number of pixels.';
  return signed || length >= 1 ? undefined : 'Must be at least 1 px.';
}

function lengthField(signed: boolean): z.ZodType<Length> {
  const length = z.union([z.number(), z.string()], {
    error: ({ input }) => (input === undefined ? 'This is required.' : 'Must be a number.'),
  });
  return z.preprocess(
    readLength,
    length.superRefine((value, context) => {
      const message = lengthProblem(value, signed);
      if (message) context.addIssue({ code: 'custom', message });
    }),
  );
}

/** A width or height: pixels, or a percentage of the image at that step. */
export const sizeField = lengthField(false);

/** As `sizeField`, but zero and negative values are allowed. */
export const offsetField = lengthField(true);

/** Accepts `top-left`, `center` and `right` for `left-top`, `center-center` and `right-center`. */
function readAnchor(value: unknown): unknown {
  if (typeof value !== 'string') return value;
  const text = value.trim().toLowerCase().replaceAll('centre', 'center');
  const words = text.split(/[\s_-]+/);
  const horizontal = words.find((word) => word === 'left' || word === 'right');
  const vertical = words.find((word) => word === 'top' || word === 'bottom');
  const rest = words.filter((word) => word !== horizontal && word !== vertical);
  if (words.length > 2 || rest.some((word) => word !== 'center')) return text;
  return `${horizontal ?? 'center'}-${vertical ?? 'center'}`;
}

export const anchorField: z.ZodType<Anchor> = z.preprocess(readAnchor, z.enum(anchors));

export type CropAnchor = Anchor | 'focal' | 'smart';

export const cropAnchorField: z.ZodType<CropAnchor> = z.preprocess(
  readAnchor,
  z.enum([...anchors, 'focal', 'smart']),
);

const colorHelp = 'Use a colour like #ff8800, rgb(255 136 0 / 50%) or orange, or [var:name].';

export const colorField = line(100)
  .overwrite((text) => (hasVariable(text) ? text : spellColor(text)))
  .refine((text) => hasVariable(text) || readColor(text) !== undefined, colorHelp);

/** The colour in a `colorField`, for use in `plan`, by when its variables have been replaced. */
export function colorOf(text: string, field = 'color'): Rgba {
  const color = readColor(text);
  if (!color) throw invalid(field, `${JSON.stringify(text)} is not a colour. ${colorHelp}`);
  return color;
}

/** The file need not exist yet, so that an imported style can wait for its upload. */
export const fileField = line(1024)
  .min(1, { abort: true })
  .refine(
    (text) => hasVariable(text) || tryParseUri(text) !== undefined,
    'Use a URI like public://logo.png, without "." or ".." steps, or [var:name].',
  );
