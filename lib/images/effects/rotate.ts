import { createHash } from 'node:crypto';
import { z } from 'zod';
import { defineEffect } from './effect';
import { colorField, colorOf, numberField, optional } from './field-schemas';

/** A whole number within ±limit that is always the same for one URI. */
function angleFor(uri: string, limit: number): number {
  const reach = Math.floor(Math.abs(limit));
  return (createHash('sha256').update(uri).digest().readUInt32BE() % (2 * reach + 1)) - reach;
}

export const rotate = defineEffect({
  type: 'rotate',
  label: 'Rotate',
  description: 'Turn clockwise. The canvas grows to fit.',
  group: 'size',
  schema: z.strictObject({
    degrees: numberField(-3600, 3600, '°'),
    background: optional(colorField),
    random: optional(z.boolean()),
  }),
  fields: [
    {
      name: 'degrees',
      label: 'Angle',
      kind: 'number',
      min: -360,
      max: 360,
      unit: '°',
      slider: true,
    },
    {
      name: 'background',
      label: 'Corner colour',
      kind: 'color',
      default: 'transparent',
      help: 'Transparent corners are white in JPEG.',
    },
    {
      name: 'random',
      label: 'Random',
      kind: 'boolean',
      default: false,
      help: 'Each file gets its own fixed angle, up to this far either way.',
    },
  ],
  initial: { degrees: 90 },
  summary: ({ degrees, random }) => (random ? `random, ±${Math.abs(degrees)}°` : `${degrees}°`),
  plan({ degrees, background, random }, { source }) {
    const angle = random ? angleFor(source?.uri ?? '', degrees) : degrees;
    const fill = background === undefined ? undefined : colorOf(background, 'background');
    const turn = ((angle % 360) + 360) % 360;
    return { operations: [{ kind: 'rotate', degrees: turn, background: fill }] };
  },
});
