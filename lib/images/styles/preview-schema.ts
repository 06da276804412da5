import { z } from 'zod';

export const styleProblemSchema = z.object({
  index: z
    .number()
    .nullable()
    .describe("The effect's place in the list; null for the whole style."),
  field: z.string(),
  message: z.string(),
});

const imageFacts = {
  width: z.number(),
  height: z.number(),
  frames: z.number(),
  format: z.string(),
  bytes: z.number(),
};

export const previewImageSchema = z.object({ dataUrl: z.string(), ...imageFacts });

export type PreviewImage = z.infer<typeof previewImageSchema>;

export const previewSchema = z.object({
  image: previewImageSchema.nullable().describe('Null when an effect up to `stopAfter` fails.'),
  original: z.object({ uri: z.string(), ...imageFacts }).nullable(),
  steps: z
    .array(
      z.object({
        summary: z.string(),
        width: z.number().optional(),
        height: z.number().optional(),
      }),
    )
    .describe('One for each effect, with the size after it.'),
  warnings: z.array(z.object({ index: z.number(), message: z.string() })),
  errors: z.array(styleProblemSchema),
  milliseconds: z.number(),
});

export type Preview = z.infer<typeof previewSchema>;
