import { z } from 'zod';
import { environment } from '@/lib/platform/environment';
import { newPassword } from './passwords';
import { email } from './user';

export const accessSettings = environment(
  'access',
  z
    .object({
      BACKLOT_ADMIN_EMAIL: email.optional(),
      BACKLOT_ADMIN_PASSWORD: newPassword.optional(),
      BACKLOT_ADMIN_API_KEY: z
        .string()
        .min(32)
        .regex(/^[!-~]*$/, 'Must be ASCII without spaces, as it is sent in a header.')
        .optional(),
    })
    .refine((env) => !env.BACKLOT_ADMIN_EMAIL === !env.BACKLOT_ADMIN_PASSWORD, {
      error: 'Set both BACKLOT_ADMIN_EMAIL and BACKLOT_ADMIN_PASSWORD, or neither.',
    }),
);
