import { z } from 'zod';
import { machineName, typedNumber } from '@/lib/platform/schemas';
import { maxSelection } from './media-file';

/** A person's text, which may have several lines. PostgreSQL cannot store NUL. */
export function prose(maxLength: number): z.ZodString {
  return z
    .string()
    .max(maxLength)
    .regex(/^(?:[\t\n\r]|[^\p{Cc}\p{Cs}])*$/u, 'Must not hold control characters.');
}

/** An alt or a title. A CMS sends null for an empty one. */
export const caption = z.preprocess((given) => given ?? '', prose(2000).trim()).optional();

export const texts = z.strictObject({ alt: caption, title: caption });

const fraction = typedNumber(z.number().min(0).max(1));
const extent = typedNumber(z.number().gt(0).max(1));

export const focalPoint = z.strictObject({ x: fraction, y: fraction });

export const crop = z
  .strictObject({ x: fraction, y: fraction, width: extent, height: extent })
  .refine(({ x, y, width, height }) => x + width < 1.001 && y + height < 1.001, {
    error: 'Must lie inside the image: x + width and y + height are at most 1.',
  });

/** Blank is absent, because a form cannot leave a field out. */
export const siteName = z
  .preprocess((given) => (given === '' ? undefined : given), machineName.nullish())
  .optional()
  .describe('The site that it belongs to; null for one that all sites share.');

/** What may be said about a file as it is added. */
export const newFileFields = { site: siteName, alt: caption, title: caption };

export const expectedContent = z
  .enum(['font', 'image'])
  .optional()
  .describe('Refuses anything but a font, or anything but an image that takes styles.');

export const fileIds = z.array(z.string()).min(1).max(maxSelection);

const size = z.number().nullable();
const textsReply = z.object({ alt: z.string().optional(), title: z.string().optional() });

/** A file as the API gives it. */
const fileReply = z.object({
  id: z.string(),
  uri: z.string(),
  filename: z.string(),
  mimetype: z.string(),
  size: z.number(),
  width: size,
  height: size,
  frames: size.describe('Null unless the file takes image styles.'),
  hash: z.string(),
  url: z.string().describe('The original. For a private file it is signed and expires.'),
  private: z.boolean(),
  site: z.string().nullable(),
  alt: z.string(),
  title: z.string(),
  translations: z.record(z.string(), textsReply),
  focalPoint: z.object({ x: z.number(), y: z.number() }).nullable(),
  crops: z.record(
    z.string(),
    z.object({ x: z.number(), y: z.number(), width: z.number(), height: z.number() }),
  ),
  embed: z
    .object({
      provider: z.enum(['youtube', 'vimeo', 'flickr']),
      kind: z.enum(['video', 'photo', 'set']),
      id: z.string(),
      pageUrl: z.string(),
      playerUrl: z.string().nullable(),
      thumbnailUrl: z.string().nullable(),
      start: size,
      width: size,
      height: size,
      author: z.string().nullable(),
      fetchedAt: z.string().nullable(),
    })
    .nullable(),
  version: z.number(),
  createdAt: z.string(),
  updatedAt: z.string(),
  expiresAt: z.string().nullable(),
});

export type FileReply = z.infer<typeof fileReply>;

export const libraryFileReply = fileReply.extend({
  thumbnailUrl: z.string().nullable().describe('A WebP inside 480 px, if it takes image styles.'),
});

export type LibraryFile = z.infer<typeof libraryFileReply>;

export const addedFileReply = libraryFileReply.extend({
  warnings: z
    .array(z.string())
    .optional()
    .describe('In what the file differs from what its link asked for.'),
});

export type AddedFile = z.infer<typeof addedFileReply>;
