import { z } from 'zod';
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
      BACKLOT_REMOTE_TIMEOUT_SECONDS: amount(20),
      BACKLOT_REMOTE_FRESH_SECONDS: amount(60),
      BACKLOT_OEMBED_TIMEOUT_SECONDS: amount(3),
      BACKLOT_PROVIDERS_URL: z
        .union([z.literal('off'), z.url({ protocol: /^https?$/ })], 'Must be a URL or "off".')
        .optional(),
    })
    .transform((given) => ({
      maxUploadMegabytes: given.BACKLOT_MAX_UPLOAD_MB,
      maxUploadBytes: Math.floor(given.BACKLOT_MAX_UPLOAD_MB * 1024 * 1024),
      signedUrlSeconds: Math.ceil(given.BACKLOT_SIGNED_URL_SECONDS),
      temporaryMs: given.BACKLOT_TEMPORARY_SECONDS * 1000,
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
