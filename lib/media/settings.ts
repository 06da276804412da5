import { z } from 'zod';
import { megabyte } from '@/lib/platform/bytes';
import { environment } from '@/lib/platform/environment';
import { typedNumber } from '@/lib/platform/schemas';

const amount = (fallback: number) => typedNumber(z.number().positive().default(fallback));

export const mediaSettings = environment(
  'media',
  z
    .object({
      BACKLOT_MAX_UPLOAD_MB: amount(100),
      BACKLOT_SIGNED_URL_SECONDS: amount(3600),
      BACKLOT_TEMPORARY_SECONDS: amount(6 * 3600),
      BACKLOT_KEEP_DELETED_DAYS: typedNumber(z.number().min(0).max(3650).default(7)),
      BACKLOT_REMOTE_TIMEOUT_SECONDS: amount(20),
      BACKLOT_REMOTE_FRESH_SECONDS: amount(60),
      BACKLOT_OEMBED_TIMEOUT_SECONDS: amount(3),
      BACKLOT_PROVIDERS_URL: z
        .union([z.literal('off'), z.url({ protocol: /^https?$/ })], 'Must be a URL or "off".')
        .optional(),
    })
    .transform((given) => ({
      maxUploadBytes: Math.floor(given.BACKLOT_MAX_UPLOAD_MB * megabyte),
      signedUrlSeconds: Math.ceil(given.BACKLOT_SIGNED_URL_SECONDS),
      temporaryMs: given.BACKLOT_TEMPORARY_SECONDS * 1000,
      /** For how long deleted files and replaced content can be restored. */
      keepDays: given.BACKLOT_KEEP_DELETED_DAYS,
      remoteTimeoutMs: Math.ceil(given.BACKLOT_REMOTE_TIMEOUT_SECONDS * 1000),
      remoteFreshMs: given.BACKLOT_REMOTE_FRESH_SECONDS * 1000,
      oembedTimeoutMs: Math.ceil(given.BACKLOT_OEMBED_TIMEOUT_SECONDS * 1000),
      askProviders: given.BACKLOT_PROVIDERS_URL !== 'off',
      /** Stands in for YouTube, Vimeo and Flickr, under `/youtube`, `/vimeo` and `/flickr`. */
      providersUrl:
        given.BACKLOT_PROVIDERS_URL === 'off'
          ? undefined
          : given.BACKLOT_PROVIDERS_URL?.replace(/\/+$/, ''),
    })),
);
