import { z } from 'zod';
import { line, machineName, typedNumber } from '@/lib/platform/schemas';

export const flows = ['client-credentials', 'user-password', 'server-side', 'device'] as const;
export type Flow = (typeof flows)[number];

const clientAuths = ['basic', 'basic-raw', 'body', 'private-key-jwt', 'none'] as const;
export type ClientAuth = (typeof clientAuths)[number];

export const defaultReuseMarginSeconds = 10;
export const defaultTimeoutSeconds = 10;

/** Whether a person has to approve the flow in a browser. */
export function isInteractive(flow: Flow): boolean {
  return flow === 'server-side' || flow === 'device';
}

/** A form sends an untouched field as blank, and other programs send null. Both mean absent. */
export function optional<Schema extends z.ZodType>(
  schema: Schema,
): z.ZodOptional<z.ZodPreprocess<z.ZodOptional<Schema>>> {
  const blankAsAbsent = (value: unknown): unknown =>
    value === null || (typeof value === 'string' && value.trim() === '') ? undefined : value;
  return z.preprocess(blankAsAbsent, schema.optional()).optional();
}

const address = optional(line(2000));
const fieldName = line(100).min(1);

function pairs(
  key: z.ZodType<string>,
  value: z.ZodType<string>,
): z.ZodRecord<z.ZodType<string>, z.ZodType<string>> {
  return z.record(key, value).refine((given) => Object.keys(given).length <= 50, 'At most 50.');
}

function nameExcept(reserved: string[]): z.ZodType<string> {
  return fieldName.refine(
    (name) => !reserved.includes(name.toLowerCase()),
    'Backlot sets this itself.',
  );
}

/** YAML reads `expiring: 1` as a number; on the wire it is text either way. */
const parameterValue = z.preprocess(
  (value) => (typeof value === 'number' || typeof value === 'boolean' ? String(value) : value),
  line(2000),
);

export const scopeList = z.preprocess(
  (value) => (typeof value === 'string' ? value.split(/[\s,]+/).filter(Boolean) : value),
  z.array(line(500).min(1)).max(200),
);

export const placeholderValues = pairs(
  z.string().regex(/^[a-z]\w{0,31}$/i, 'Use letters, digits and "_", starting with a letter.'),
  // No "/", "@", "?" or "#": a value fills one part of an address and cannot restructure it.
  line(253).regex(/^\w[\w.:~-]*$/, 'Use letters, digits, ".", "-", "_" and ":" only.'),
);

const keptFields = z
  .array(
    fieldName.refine(
      (name) => !/(^|\.)(access_token|refresh_token|code)$/.test(name),
      'This field is a secret and cannot be kept.',
    ),
  )
  .max(20);

const tokenPath = line(200).refine(
  (path) => !/(^|\.)refresh_token$/.test(path),
  'A refresh token is never handed out.',
);

/** How to talk to one server as one client. It holds no secret. */
export const settingsShape = {
  flow: z.enum(flows),
  issuer: address.describe('Fills missing endpoints by discovery, and is checked against `iss`.'),
  tokenEndpoint: address,
  authorizationEndpoint: address,
  deviceAuthorizationEndpoint: address,
  revocationEndpoint: address,
  revocationFormat: optional(z.enum(['standard', 'json-basic'])).describe(
    '`json-basic` revokes by JSON with Basic authentication, whatever the token request uses.',
  ),
  refreshEndpoint: address.describe('Where to refresh, if not at the token endpoint.'),
  redirectUri: address,
  clientId: line(1000).min(1),
  username: optional(line(500)),
  scopes: scopeList.default([]),
  clientAuth: z.enum(clientAuths).default('basic'),
  keyId: optional(line(200)).describe('`kid` of the private key.'),
  allowHttp: z.boolean().optional().describe('Allow `http` endpoints beyond loopback.'),
  requireIss: z.boolean().optional().describe('Refuse a callback without `iss`.'),
  placeholders: placeholderValues
    .optional()
    .describe('Values for `{name}` in the endpoints, extra parameters and headers.'),
  pkce: z.boolean().optional().describe('On unless false.'),
  authorizeParams: pairs(
    nameExcept(['state', 'redirect_uri', 'code_challenge', 'client_id', 'client_secret']),
    parameterValue,
  ).optional(),
  renameAuthorizeParams: pairs(nameExcept(['state']), nameExcept(['state'])).optional(),
  tokenParams: pairs(
    nameExcept(['grant_type', 'code', 'refresh_token', 'client_secret', 'password']),
    parameterValue,
  )
    .optional()
    .describe('Sent with every token request, refreshes included.'),
  headers: pairs(
    nameExcept(['authorization', 'host', 'content-length', 'transfer-encoding', 'connection']).pipe(
      z.string().regex(/^[\w-]+$/, 'Use letters, digits and "-".'),
    ),
    parameterValue.pipe(z.string().regex(/^[ -~]*$/, 'A header takes ASCII only.')),
  ).optional(),
  bodyFormat: z.enum(['form', 'json']).optional(),
  scopeSeparator: z.enum([' ', ',', ';', '+', '|']).optional(),
  tokenPath: optional(tokenPath).describe('Where the token is in the reply: `authed_user`.'),
  assumedLifetimeSeconds: typedNumber(z.number().int().min(1).max(315_360_000).optional())
    .optional()
    .describe('Used when the reply has no `expires_in`.'),
  keepReplyFields: keptFields.optional().describe('Handed to apps in `extra`.'),
  keepCallbackFields: keptFields.optional().describe('Handed to apps in `extra`.'),
  regionField: optional(fieldName).describe('A callback field that names the token server.'),
  regionOrigins: z.array(line(200)).max(30).optional().describe('What `regionField` may name.'),
  tokenRequest: optional(machineName).describe('An extension that replaces the token request.'),
  reuseMarginSeconds: typedNumber(z.number().min(0).max(86_400).optional())
    .optional()
    .describe('A token with no more than this left is renewed. 10 unless set.'),
  timeoutSeconds: typedNumber(z.number().min(0.1).max(30).optional())
    .optional()
    .describe('How long to wait for the server. 10 unless set.'),
};

export type Settings = z.output<z.ZodObject<typeof settingsShape>>;

export const secretsShape = {
  clientSecret: optional(line(8000)).meta({ writeOnly: true }),
  // Not trimmed: a password may begin or end with a space.
  password: optional(z.string().max(1000)).meta({ writeOnly: true }),
  privateKey: optional(z.string().trim().max(16_000)).meta({
    writeOnly: true,
    description: 'PEM or JWK, for `private-key-jwt`.',
  }),
};

export type Secrets = z.output<z.ZodObject<typeof secretsShape>>;
export type SecretName = keyof Secrets;
export const secretNames = ['clientSecret', 'password', 'privateKey'] as const;

/** The secrets without which these settings cannot ask for a token. */
export function neededSecrets({
  flow,
  clientAuth,
}: Pick<Settings, 'flow' | 'clientAuth'>): SecretName[] {
  const names: SecretName[] = [];
  if (clientAuth === 'private-key-jwt') names.push('privateKey');
  else if (clientAuth !== 'none') names.push('clientSecret');
  if (flow === 'user-password') names.push('password');
  return names;
}
