import { z } from 'zod';
import type { FieldControl, FieldHint } from '@/lib/images/effects/field-hint';
import { optional } from '@/lib/images/effects/field-schemas';
import { line } from '@/lib/platform/schemas';
import { defaultFont } from './fonts/bundled-fonts';

/** Browsers and editors differ in their line ends, which must not count as a change of script. */
export function lines(maxLength: number): z.ZodString {
  return z
    .string()
    .max(maxLength)
    .overwrite((text) => text.replace(/\r\n?/g, '\n'));
}

/** A field with a default, which null and blank text also ask for. */
export function orDefault<Output extends string | number>(
  schema: z.ZodType<Output>,
  fallback: NoInfer<Output>,
): z.ZodType<Output> {
  const present = (value: unknown) => {
    const given = typeof value === 'string' ? value.trim() : value;
    return given == null || given === '' ? fallback : given;
  };
  return z.preprocess(present, schema).prefault(fallback);
}

/** The fields that both text effects have. A font need not exist yet, as after an import. */
export const sourceShape = {
  source: orDefault(z.enum(['text', 'alt', 'title', 'script']), 'text'),
  text: lines(10_000).default('Hello World!'),
  script: optional(lines(20_000)),
  font: orDefault(line(1024), defaultFont),
  fallbackFonts: optional(z.array(line(1024).min(1)).max(8)),
};

export type SourceFields = z.output<z.ZodObject<typeof sourceShape>>;

export function choices(labels: Record<string, string>): FieldControl {
  const options = Object.entries(labels).map(([value, label]) => ({ value, label }));
  return { kind: 'select', options };
}

export const sourceHints: FieldHint[] = [
  {
    name: 'source',
    label: 'Source',
    default: 'text',
    ...choices({ text: 'Typed text', alt: 'Alt text', title: 'Title', script: 'Script' }),
  },
  {
    name: 'text',
    label: 'Text',
    kind: 'text',
    multiline: true,
    tokens: true,
    default: 'Hello World!',
    showWhen: { field: 'source', oneOf: ['text'] },
  },
  {
    name: 'script',
    label: 'Script',
    kind: 'code',
    language: 'javascript',
    help: 'The body of a JavaScript function that returns the text.',
    showWhen: { field: 'source', oneOf: ['script'] },
  },
  { name: 'font', label: 'Font', kind: 'font', default: defaultFont },
  {
    name: 'fallbackFonts',
    label: 'Fallback fonts',
    kind: 'font',
    multiple: true,
    help: 'Asked in order for the characters that the font lacks.',
  },
];

export function describeSource({ source, text }: SourceFields): string {
  if (source !== 'text') return source === 'alt' ? 'alt text' : source;
  const letters = Array.from(text.replace(/\s+/g, ' ').trim());
  return `“${letters.slice(0, 40).join('')}${letters.length > 40 ? '…' : ''}”`;
}
