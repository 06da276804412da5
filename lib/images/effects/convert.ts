import { z } from 'zod';
import { typedNumber } from '@/lib/platform/schemas';
import { listed } from './common-hints';
import { defineEffect, outputFormats } from './effect';
import { optional } from './field-schemas';

export const defaultQuality = 80;

const labels = {
  jpeg: 'JPEG',
  png: 'PNG',
  webp: 'WebP',
  avif: 'AVIF',
  gif: 'GIF',
  auto: 'Best that the browser accepts',
};

function readFormat(value: unknown): unknown {
  if (typeof value !== 'string') return value;
  const format = value.trim().toLowerCase();
  return format === 'jpg' ? 'jpeg' : format;
}

export const convert = defineEffect({
  type: 'convert',
  label: 'Convert',
  description: 'Choose the format and quality.',
  group: 'output',
  schema: z.strictObject({
    format: optional(z.preprocess(readFormat, z.enum([...outputFormats, 'auto']))),
    quality: optional(typedNumber(z.number().int().min(1).max(100))),
  }),
  fields: [
    {
      name: 'format',
      label: 'Format',
      kind: 'select',
      options: Object.entries(labels).map(([value, label]) => ({ value, label })),
      help: 'Without a format, only the quality changes.',
    },
    {
      name: 'quality',
      label: 'Quality',
      kind: 'number',
      min: 1,
      max: 100,
      step: 1,
      slider: true,
      default: defaultQuality,
      help: 'For JPEG, WebP and AVIF.',
    },
  ],
  initial: { format: 'webp' },
  summary: ({ format, quality }) =>
    listed(format && labels[format], quality !== undefined && `quality ${quality}`) || 'no change',
  plan: (output) => ({ output }),
});
