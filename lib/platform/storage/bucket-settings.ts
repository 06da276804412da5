import { z } from 'zod';
import { environment } from '@/lib/platform/environment';
import { flag } from '@/lib/platform/schemas';

export interface Bucket {
  /** Where the keys begin, with a slash at the end. */
  url: URL;
  region: string;
  credentials: { accessKeyId: string; secretAccessKey: string; sessionToken?: string };
}

const required = [
  'BACKLOT_S3_BUCKET',
  'BACKLOT_S3_ACCESS_KEY_ID',
  'BACKLOT_S3_SECRET_ACCESS_KEY',
] as const;

const schema = z
  .object({
    BACKLOT_S3_BUCKET: z
      .string()
      .regex(/^[a-z0-9][\w.-]{1,254}$/i, "Must be the bucket's name alone.")
      .optional(),
    BACKLOT_S3_ACCESS_KEY_ID: z.string().optional(),
    BACKLOT_S3_SECRET_ACCESS_KEY: z.string().optional(),
    BACKLOT_S3_SESSION_TOKEN: z.string().optional(),
    BACKLOT_S3_ENDPOINT: z
      .url({ protocol: /^https?$/, error: 'Must be an address such as https://s3.example.org.' })
      .optional(),
    BACKLOT_S3_REGION: z
      .string()
      .regex(/^[\w-]+$/, 'Must be a name such as eu-west-1.')
      .optional(),
    BACKLOT_S3_PREFIX: z
      .string()
      .regex(/^\/?([\w-][\w.-]*(\/|$))*$/, 'Must be a folder such as backlot or apps/backlot.')
      .optional(),
    BACKLOT_S3_PATH_STYLE: flag.optional(),
  })
  .transform((env, context): Bucket | undefined => {
    if (Object.values(env).every((value) => value === undefined)) return undefined;
    const [name, accessKeyId, secretAccessKey] = required.map((variable) => env[variable]);
    if (!name || !accessKeyId || !secretAccessKey) {
      for (const variable of required.filter((candidate) => !env[candidate])) {
        context.addIssue({ code: 'custom', path: [variable], message: 'A bucket needs this.' });
      }
      return z.NEVER;
    }
    const region = env.BACKLOT_S3_REGION ?? 'us-east-1';
    const url = new URL(env.BACKLOT_S3_ENDPOINT ?? `https://s3.${region}.amazonaws.com`);
    // Amazon's certificate does not cover a bucket with a dot in its name.
    const inPath = env.BACKLOT_S3_PATH_STYLE ?? (!!env.BACKLOT_S3_ENDPOINT || name.includes('.'));
    if (!inPath) url.hostname = `${name}.${url.hostname}`;
    url.pathname = [url.pathname, inPath ? name : '', env.BACKLOT_S3_PREFIX, '']
      .join('/')
      .replace(/\/+/g, '/');
    const sessionToken = env.BACKLOT_S3_SESSION_TOKEN;
    return { url, region, credentials: { accessKeyId, secretAccessKey, sessionToken } };
  });

/** The bucket, if there is one. Its credentials come from these variables and from nowhere else. */
export const bucketSettings = environment('bucket', schema);
