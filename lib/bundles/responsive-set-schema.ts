import { z } from 'zod';
import { label, line, machineName } from '@/lib/platform/schemas';
import { mediaQueryProblem, sizesProblem } from './responsive-syntax';

/** As `sizes`: the narrowest style is shown at its own size, and the wider serve denser screens. */
export const fixedSize = 'fixed';
const maxSetStyles = 20;
const maxSetSources = 20;

function checkedBy(problemIn: (text: string) => string | undefined): z.ZodString {
  return line(500).superRefine((text, context) => {
    const message = text.length > 0 && text.length <= 500 ? problemIn(text) : undefined;
    if (message) context.addIssue({ code: 'custom', message });
  });
}

const styles = z
  .array(machineName)
  .min(1, 'Choose at least one image style.')
  .max(maxSetStyles)
  .overwrite((names) => [...new Set(names)]);

const sizes = checkedBy((text) => (text === fixedSize ? undefined : sizesProblem(text)))
  .overwrite((text) => text || '100vw')
  .default('100vw')
  .describe('As in HTML, or `fixed` for the narrowest style at its own size.');

const media = z
  .preprocess(
    (given) => (given === null || (typeof given === 'string' && !given.trim()) ? undefined : given),
    checkedBy(mediaQueryProblem).optional(),
  )
  .optional()
  .describe('A media query. Without one the source serves every browser that reads its format.');

export const responsiveImageFields = {
  styles,
  sizes,
  sources: z
    .array(z.strictObject({ media, styles, sizes }))
    .max(maxSetSources)
    .default([])
    .describe('Tried in order, before `styles`. With any, the set renders as a `<picture>`.'),
};

export const responsiveSetSchema = z.strictObject({ label, ...responsiveImageFields });

export type ResponsiveSet = z.output<typeof responsiveSetSchema>;
export type ResponsiveSetInput = z.input<typeof responsiveSetSchema>;
