import { entriesOf, type Tree } from '@/lib/transfer/read/tree';

const secretWord =
  /(^|_)(pass|pwd|salt|token|credentials?|(cron|private|priv|api|app|access|licen[cs]e|encrypt|encryption|auth|consumer|signing|server|secure)_?key)(_|$)|passw(or)?d|passphrase|secret(?!ar)/;

/** As in `user_mail_password_reset_body`: text or a switch about a secret, not the secret. */
const aboutSecrets =
  /_(subject|body|notify|timeout|lifetime|text|label|title|message|description|url|path|length|policy|enabled?)$/;

function isSecretName(given: string): boolean {
  const name = given.toLowerCase().replace(/[^a-z0-9]+/g, '_');
  return secretWord.test(name) && !aboutSecrets.test(name);
}

function holdsSecret(value: Tree): boolean {
  if (typeof value === 'string')
    return /:\/\/[^\s/:@]{1,200}:[^\s/@]{1,200}@|PRIVATE KEY-----/.test(value);
  return entriesOf(value).some(
    ([key, member]) =>
      (typeof member === 'string' && member !== '' && isSecretName(key)) || holdsSecret(member),
  );
}

/** Whoever may read variables reads them all, so what looks like a secret stays out. */
export function isSecretVariable(name: string, values: readonly Tree[]): boolean {
  return isSecretName(name) || values.some(holdsSecret);
}
