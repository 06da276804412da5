import { entriesOf, textOf, type Tree } from '@/lib/transfer/read/tree';

const secretWord =
  /(^|_)(pass|pwd|salt|(access|api|auth|refresh)?token|credentials?|(cron|private|priv|api|app|access|licen[cs]e|encrypt|encryption|auth|consumer|signing|server|secure)_?key)(_|$)|passw(or)?d|passphrase|secret(?!ar)/;

/** As in `user_mail_password_reset_body`: text or a switch about a secret, not the secret. */
const aboutSecrets =
  /_(subject|body|notify|timeout|lifetime|text|label|title|message|description|url|path|length|policy|enabled?)$/;

function wordsOf(name: string): string {
  return name
    .replace(/([a-z])([A-Z])/g, '$1_$2')
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, '_');
}

function isSecretName(name: string): boolean {
  return secretWord.test(wordsOf(name)) && !aboutSecrets.test(wordsOf(name));
}

/** Many a "key" is only a name, so here the value has to look generated too. */
function isGeneratedKey(name: string, text: string): boolean {
  const isKey =
    /key$/.test(wordsOf(name)) && !/(site|public|publishable)_?key$/.test(wordsOf(name));
  return isKey && /^[\w+/=-]{20,}$/.test(text) && /\d/.test(text);
}

function holdsSecret(name: string, value: Tree): boolean {
  const text = textOf(value);
  return (
    // A single digit is a switch.
    (text.length > 1 && isSecretName(name)) ||
    isGeneratedKey(name, text) ||
    /:\/\/[^\s/:@]{1,200}:[^\s/@]{1,200}@|PRIVATE KEY-----/.test(text) ||
    entriesOf(value).some(([key, member]) => holdsSecret(key, member))
  );
}

/** Whoever may read variables reads them all, so what looks like a secret stays out. */
export function isSecretVariable(name: string, values: readonly Tree[]): boolean {
  return isSecretName(name) || values.some((value) => holdsSecret(name, value));
}
