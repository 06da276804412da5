import type { Bucket } from './bucket-settings';

/** Why the bucket will not do as asked, however often it is asked. */
export interface BucketRefusal {
  /** The status and S3's code, such as `403 AccessDenied`. Anyone may see it. */
  summary: string;
  /** With the bucket's own words, which may name an account or a role. */
  detail: string;
}

interface SdkError extends Error {
  /** From S3's error document, whose other members repeat the signature. */
  Code?: string;
  $metadata?: { httpStatusCode?: number };
}

function withoutCredentials(text: string, { credentials }: Bucket): string {
  return [credentials?.secretAccessKey, credentials?.sessionToken].reduce<string>(
    (rest, secret) => (secret ? rest.replaceAll(secret, '[redacted]') : rest),
    text,
  );
}

/** Gives nothing for a bucket that is down, slow or busy, since that may pass. */
export function asRefusal(error: unknown, bucket: Bucket): BucketRefusal | undefined {
  if (!(error instanceof Error)) return undefined;
  if (error.name === 'CredentialsProviderError') {
    const summary = 'No AWS credentials were found for the bucket.';
    return { summary, detail: `${summary} ${error.message.replace(/\.?$/, '.')}` };
  }
  const { Code: code, $metadata: { httpStatusCode: status = 0 } = {} } = error as SdkError;
  const isRefused = (status >= 300 && status < 500) || status === 501;
  if (!isRefused || status === 408 || status === 429 || code === 'RequestTimeout') return undefined;
  const name = /^[\w.]{1,80}$/.test(code ?? '') ? code : undefined;
  const summary = `The bucket answered ${status} ${name ?? 'without an error code'}.`;
  const words = withoutCredentials(error.message, bucket).replace(/\s+/g, ' ').slice(0, 400);
  const hasWords = name && error.message !== 'UnknownError';
  return { summary, detail: hasWords ? `${summary} It says: "${words}"` : summary };
}
