import { z } from 'zod';
import { caption, prose, siteName, texts } from '@/lib/media/file-schema';
import { sharedSite } from '@/lib/media/media-file';
import { line, machineName } from '@/lib/platform/schemas';
import { languageTag } from '@/lib/realms/schemas';

const fieldName = z
  .string()
  .regex(
    /^[A-Za-z0-9][\w.-]{0,63}$/,
    'Use up to 64 letters, digits, "_", "-" and ".", starting with a letter or digit.',
  );

export const entityKey = z.object({
  type: machineName,
  id: line(200)
    .min(1)
    .refine(
      (id) => !/^\.{1,2}$|[/\\\p{Cs}]/u.test(id),
      'Must not be "." or "..", or hold a slash.',
    ),
});

export const siteInQuery = z
  .string()
  .transform((given) => (given === sharedSite ? null : given || undefined))
  .pipe(machineName.nullish())
  .optional()
  .describe(
    `Whose entity is meant, where sites share a type and id; \`${sharedSite}\` for the shared one.`,
  );

/** An entity as a caller names it. `site` may be left out where no other could be meant. */
export const entityAddress = z.object({ type: z.string(), id: z.string(), site: siteName });

export type EntityAddress = z.output<typeof entityAddress>;

const plainValue = z.union([prose(100_000), z.number(), z.boolean(), z.null()]);

const mediaItem = z.strictObject({
  field: fieldName,
  mediaId: z.string().min(1).max(64),
  alt: caption,
  title: caption,
  translations: z.record(languageTag, texts).optional(),
});

export const entityBody = z.strictObject({
  label: line(1000).min(1),
  site: siteName,
  fields: z
    .record(
      fieldName,
      z.union(
        [plainValue, z.array(plainValue).max(1000)],
        'Must be text without control characters, a number, true, false, null, or a list of those.',
      ),
    )
    .refine((fields) => Object.keys(fields).length <= 500, 'Takes at most 500 fields.')
    .default({}),
  media: z.array(mediaItem).max(500).default([]),
});

export const entityReply = z.object({
  type: z.string(),
  id: z.string(),
  label: z.string(),
  site: z.string().nullable(),
  fields: z.record(z.string(), z.unknown()),
  media: z.array(
    z.object({
      field: z.string(),
      mediaId: z.string(),
      alt: z.string().optional(),
      title: z.string().optional(),
      translations: z.record(z.string(), z.unknown()).optional(),
    }),
  ),
  version: z.number(),
  updatedAt: z.string(),
});
