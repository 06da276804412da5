import { z } from 'zod';
import { faded } from '@/lib/images/text/css/css-color';
import { layOutPlain } from '@/lib/images/text/lay-out-plain';
import { letterCases } from '@/lib/images/text/letter-case';
import { parseOffset, resolveOffset } from '@/lib/images/text/offset';
import { planText, type Look } from '@/lib/images/text/plan-text';
import { guardScripts } from '@/lib/images/text/script/script-guard';
import {
  choices,
  describeSource,
  orDefault,
  sourceHints,
  sourceShape,
} from '@/lib/images/text/text-fields';
import { maxFontSize } from '@/lib/images/text/typeface';
import { messageOf } from '@/lib/platform/errors';
import { typedNumber } from '@/lib/platform/schemas';
import { listed, percentHint } from './common-hints';
import { defineEffect } from './effect';
import { colorField, colorOf, numberField } from './field-schemas';

const offset = z
  .union([z.number(), z.string().max(100)], { error: 'Must be an offset, like 20 or right-20.' })
  .superRefine((value, context) => {
    try {
      parseOffset(String(value));
    } catch (error) {
      context.addIssue({ code: 'custom', message: messageOf(error) });
    }
  });

export const text = defineEffect({
  type: 'text',
  label: 'Text',
  description: 'Write a caption, credit or date at a point of the image.',
  group: 'text',
  schema: z.strictObject({
    ...sourceShape,
    size: orDefault(typedNumber(z.number().positive().max(maxFontSize)), 12),
    color: orDefault(colorField, '#000000'),
    opacity: orDefault(numberField(0, 100, '%'), 100),
    x: orDefault(offset, 0),
    y: orDefault(offset, 0),
    halign: orDefault(z.enum(['left', 'center', 'right']), 'left'),
    valign: orDefault(z.enum(['top', 'center', 'bottom', 'baseline']), 'bottom'),
    case: orDefault(z.enum(letterCases), 'none'),
    angle: orDefault(numberField(-3600, 3600, '°'), 0),
  }),
  fields: [
    ...sourceHints,
    { name: 'size', label: 'Size', kind: 'number', max: maxFontSize, unit: 'px', default: 12 },
    {
      name: 'case',
      label: 'Case',
      default: 'none',
      ...choices({
        none: 'As written',
        upper: 'UPPER',
        lower: 'lower',
        sentence: 'Sentence',
        title: 'Title Case',
      }),
    },
    { name: 'color', label: 'Colour', kind: 'color', default: '#000000' },
    percentHint('opacity', 'Opacity', 100),
    { name: 'x', label: 'X', kind: 'text', default: 0, help: 'As in 20, 50% or right-20.' },
    { name: 'y', label: 'Y', kind: 'text', default: 0, help: 'As in 20, 50% or bottom-20.' },
    {
      name: 'halign',
      label: 'Align across',
      default: 'left',
      ...choices({ left: 'Left', center: 'Centre', right: 'Right' }),
    },
    {
      name: 'valign',
      label: 'Align up or down',
      default: 'bottom',
      ...choices({ top: 'Top', center: 'Centre', baseline: 'Baseline', bottom: 'Bottom' }),
    },
    {
      name: 'angle',
      label: 'Angle',
      kind: 'number',
      min: -180,
      max: 180,
      unit: '°',
      slider: true,
      default: 0,
      help: 'Clockwise, around the point at X and Y.',
    },
  ],
  // The defaults would put the text just above the top edge.
  initial: {
    text: 'Hello World!',
    font: 'module://backlot/fonts/Inter-Bold.ttf',
    size: 32,
    color: '#ffffff',
    x: 'center',
    y: 'center',
    halign: 'center',
    valign: 'center',
  },
  summary: (fields) => listed(describeSource(fields), `${fields.size} px`),
  authorize: (change) => guardScripts('text', change),
  plan(fields, step) {
    const { size, halign, valign, angle } = fields;
    const place = {
      size,
      halign,
      valign,
      angle,
      color: faded(colorOf(fields.color), fields.opacity / 100),
      x: resolveOffset(parseOffset(String(fields.x)), 'x', step.size),
      y: resolveOffset(parseOffset(String(fields.y)), 'y', step.size),
    };
    const look: Look = {
      key: place,
      letterCase: fields.case,
      layOut: (words, typeface) => layOutPlain(words, typeface, place),
    };
    return planText({ type: 'text', ...fields }, look, step);
  },
});
