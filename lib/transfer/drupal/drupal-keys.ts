import { z } from 'zod';
import { environment } from '@/lib/platform/environment';

const names = ['BACKLOT_DRUPAL_PRIVATE_KEY', 'BACKLOT_DRUPAL_HASH_SALT'] as const;

/** What the old site may have signed its image URLs with; empty when there is no old site. */
export const drupalKeys = environment(
  'drupal',
  z
    .object({
      BACKLOT_DRUPAL_PRIVATE_KEY: z.string().optional(),
      BACKLOT_DRUPAL_HASH_SALT: z.string().optional(),
    })
    .superRefine((given, context) => {
      const [missing, ...others] = names.filter((name) => !given[name]);
      if (!missing || others.length > 0) return;
      const message = "Drupal's image URLs need both its private key and its hash salt.";
      context.addIssue({ code: 'custom', path: [missing], message });
    })
    .transform(({ BACKLOT_DRUPAL_PRIVATE_KEY: key, BACKLOT_DRUPAL_HASH_SALT: salt }) =>
      // A site that reads its salt from a file signs with that file's line end too.
      key && salt ? [key + salt, `${key}${salt}\n`] : [],
    ),
);
