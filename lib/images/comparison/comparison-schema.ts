import { z } from 'zod';
import { previewImageSchema } from '@/lib/images/styles/preview-schema';

export const awkwardTraits = [
  'tallest',
  'widest',
  'smallest',
  'transparent',
  'animated',
  'longest_alt',
] as const;

export type Trait = (typeof awkwardTraits)[number];

const caseSchema = z.object({
  label: z.string().describe("The site's label, or the file's name."),
  context: z.record(z.string(), z.string()),
  sample: z.string().optional().describe('Across the library: the URI of the file.'),
  traits: z.array(z.enum(awkwardTraits)).optional().describe('Why the file was picked.'),
  original: z.object({ width: z.number(), height: z.number() }).optional(),
});

export type ComparisonCase = z.infer<typeof caseSchema>;

export const caseListSchema = z.object({
  items: z.array(caseSchema),
  nextCursor: z.string().nullable(),
  considered: z
    .number()
    .describe('How many contexts there are, or how many images were looked at.'),
  partial: z.boolean().describe('True when the library has older images that were not looked at.'),
  version: z.number().describe('Of the saved style.'),
  usedBy: z
    .array(z.object({ noun: z.string(), label: z.string(), href: z.string().nullable() }))
    .describe('The styles, sets and bundles that include the style, also through one another.'),
});

export type CaseList = z.infer<typeof caseListSchema>;

const sideSchema = z.object({
  image: previewImageSchema.nullable().describe('Null when the style fails.'),
  reduced: z
    .boolean()
    .describe('True when `dataUrl` holds a smaller copy. The figures are those of the real image.'),
  failure: z.string().nullable(),
  cutOff: z.array(z.string()).describe('Each way in which a text cannot be read whole.'),
  warnings: z.array(z.string()),
});

export type Side = z.infer<typeof sideSchema>;

export const pairSchema = z.object({
  saved: sideSchema,
  unsaved: sideSchema,
  same: z.boolean().describe('True when both give the same image, or fail alike.'),
});

export type Pair = z.infer<typeof pairSchema>;
