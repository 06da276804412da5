import { z } from 'zod';
import { environment } from '@/lib/platform/environment';
import { flag } from '@/lib/platform/schemas';

export interface Bucket {
  name: string;
  /** Where the keys begin, with a slash at the end. */
  url: URL;
  region: string;
  /** Without these, the AWS credential chain finds some. */
  credentials?: { accessKeyId: string; secretAccessKey: string; sessionToken?: string };
}

const keyPair = ['BACKLOT_S3_ACCESS_KEY_ID', 'BACKLOT_S3_SECRET_ACCESS_KEY'] as const;

/** Each shows that the AWS credential chain has somewhere to look. */
const chainVariable =
  /^AWS_(ACCESS_KEY_ID|PROFILE|(DEFAULT_)?REGION|(CONFIG|SHARED_CREDENTIALS|WEB_IDENTITY_TOKEN)_FILE|CONTAINER_CREDENTIALS_\w+|EC2_METADATA_SERVICE_ENDPOINT)$/;

const regionName = z.string().regex(/^[\w-]+$/, 'Must be a name such as eu-west-1.');

const variables = {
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
  BACKLOT_S3_REGION: regionName.optional(),
  BACKLOT_S3_PREFIX: z
    .string()
    .regex(/^\/?([\w-][\w.-]*(\/|$))*$/, 'Must be a folder such as backlot or apps/backlot.')
    .optional(),
  BACKLOT_S3_PATH_STYLE: flag.optional(),
};

// It is loose so that the AWS_ variables can be seen.
const schema = z.looseObject(variables).transform((env, context): Bucket | undefined => {
  const given = Object.keys(env).filter((variable) => env[variable] !== undefined);
  if (!given.some((variable) => variable in variables)) return undefined;
  const name = env.BACKLOT_S3_BUCKET;
  const [accessKeyId, secretAccessKey] = keyPair.map((variable) => env[variable]);
  const sessionToken = env.BACKLOT_S3_SESSION_TOKEN;
  const hasOwnKey = !!(accessKeyId ?? secretAccessKey ?? sessionToken);
  // A name alone is more likely half a set of variables than a wish to use the machine's role.
  const usesChain =
    !hasOwnKey &&
    (!!(env.BACKLOT_S3_REGION ?? env.BACKLOT_S3_ENDPOINT) ||
      given.some((variable) => chainVariable.test(variable)));

  const lacks = (variable: string, message: string) =>
    context.addIssue({ code: 'custom', path: [variable], message });
  if (!name) lacks('BACKLOT_S3_BUCKET', 'A bucket needs this.');
  const missing = usesChain ? [] : keyPair.filter((variable) => !env[variable]);
  const otherwise = hasOwnKey ? '' : ', or BACKLOT_S3_REGION to use an AWS role';
  for (const variable of missing) lacks(variable, `A bucket needs this${otherwise}.`);
  if (!name || missing.length > 0) return z.NEVER;

  // AWS_REGION goes with the credentials: beside Backlot's own key it is another program's.
  const ambient = usesChain ? (env.AWS_REGION ?? env.AWS_DEFAULT_REGION) : undefined;
  const region = env.BACKLOT_S3_REGION ?? regionName.safeParse(ambient).data ?? 'us-east-1';
  const url = new URL(env.BACKLOT_S3_ENDPOINT ?? `https://s3.${region}.amazonaws.com`);
  // Amazon's certificate does not cover a bucket with a dot in its name.
  const inPath = env.BACKLOT_S3_PATH_STYLE ?? (!!env.BACKLOT_S3_ENDPOINT || name.includes('.'));
  if (!inPath) url.hostname = `${name}.${url.hostname}`;
  url.pathname = [url.pathname, inPath ? name : '', env.BACKLOT_S3_PREFIX, '']
    .join('/')
    .replace(/\/+/g, '/');
  if (!accessKeyId || !secretAccessKey) return { name, url, region };
  return { name, url, region, credentials: { accessKeyId, secretAccessKey, sessionToken } };
});

/** The bucket, if there is one. */
export const bucketSettings = environment('bucket', schema);
