import { z } from 'zod';

const side = z.number().nullable();

const candidate = z.object({
  style: z.string(),
  url: z.string(),
  width: z.number(),
  height: z.number(),
});

const responsiveSource = z.object({
  media: z.string().nullable(),
  type: z.string().nullable(),
  srcset: z.string(),
  sizes: z.string(),
  width: z.number(),
  height: z.number(),
  candidates: z.array(candidate),
});

/** Loose, because an extension's display style may add facts of its own. */
const displayData = z.looseObject({
  type: z
    .string()
    .describe(
      '`image`, `lightbox`, `player`, `video`, `audio`, `pdf`, `link`, `icon` or `custom`.',
    ),
  id: z.string(),
  filename: z.string(),
  mimetype: z.string(),
  size: z.number(),
  alt: z.string(),
  title: z.string(),
  url: z.string().describe("What is shown: the image, the player, or a plain link's target."),
  width: side,
  height: side,
  href: z.string().optional().describe('Where the markup links to.'),
  icon: z.object({ url: z.string(), width: z.number(), height: z.number() }).optional(),
  srcset: z.string().optional(),
  sizes: z.string().optional(),
  candidates: z.array(candidate).optional().describe('The images in `srcset`.'),
  sources: z.array(responsiveSource).optional().describe('The `<source>`s of a `<picture>`.'),
  lightbox: z
    .object({ type: z.enum(['image', 'player']), url: z.string(), width: side, height: side })
    .optional(),
});

export const renderingSchema = z.object({
  style: z.string().describe('The display style that was used.'),
  matched: z.string().nullable().describe('The pattern that chose it; null if none did.'),
  html: z.string(),
  data: displayData,
});

export const entityRenderingSchema = z.object({
  items: z.array(renderingSchema.extend({ field: z.string() })),
});

export type Candidate = z.infer<typeof candidate>;
export type ResponsiveSource = z.infer<typeof responsiveSource>;
export type DisplayData = z.infer<typeof displayData>;
export type Rendering = z.infer<typeof renderingSchema>;
export type EntityRendering = z.infer<typeof entityRenderingSchema>;
