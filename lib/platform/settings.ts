import path from 'node:path';
import { z } from 'zod';
import { environment } from './environment';
import { typedNumber } from './schemas';

const publicUrl = z
  .url({ protocol: /^https?$/, error: 'Must be an address such as https://backlot.example.org.' })
  .refine((text) => !URL.canParse(text) || new URL(text).href === `${new URL(text).origin}/`, {
    error: 'Must be a scheme, host and port only: Backlot cannot be served under a path.',
  })
  .transform((text) => new URL(text).origin);

const schema = z
  .object({
    PORT: typedNumber(z.number().int().min(1).max(65_535).default(3000)),
    HOST: z.string().default('127.0.0.1'),
    BACKLOT_URL: publicUrl.optional(),
    BACKLOT_DATA_DIR: z.string().default('data'),
    DATABASE_URL: z
      .string()
      .regex(/^(postgres(ql)?:\/\/|file:.)/, 'Must start with postgresql:// or file:.')
      .optional(),
    BACKLOT_SECRET: z.string().min(32).optional(),
    BACKLOT_LOG_LEVEL: z.enum(['debug', 'info', 'warn', 'error', 'silent']).default('info'),
    BACKLOT_TRUSTED_PROXIES: typedNumber(z.number().int().min(0).max(10).default(0)),
  })
  .transform((env) => {
    const dataDir = path.resolve(env.BACKLOT_DATA_DIR);
    const url = env.DATABASE_URL;
    const database: DatabaseLocation = url?.startsWith('postgres')
      ? { provider: 'postgresql', url }
      : {
          provider: 'sqlite',
          file: url ? path.resolve(url.slice('file:'.length)) : path.join(dataDir, 'backlot.db'),
        };
    return {
      port: env.PORT,
      host: env.HOST,
      /** The public origin, without a trailing slash. */
      url: env.BACKLOT_URL ?? `http://localhost:${env.PORT}`,
      dataDir,
      database,
      secret: env.BACKLOT_SECRET,
      logLevel: env.BACKLOT_LOG_LEVEL,
      trustedProxies: env.BACKLOT_TRUSTED_PROXIES,
    };
  });

export type DatabaseLocation =
  { provider: 'sqlite'; file: string } | { provider: 'postgresql'; url: string };

export const settings = environment('platform', schema);
