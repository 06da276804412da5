import { decodeHTMLStrict } from 'entities';

export const hidden = '[hidden]';

const secretField = /token$|secret|password|assertion$|verifier|key$|^(device_)?code$/i;

/** Whether a parameter or a field of a reply holds a credential, going by its name. */
export function isSecretField(name: string): boolean {
  return secretField.test(name);
}

/** The ways in which a server may echo a value back. */
function spellings(secret: string): string[] {
  const formEncoded = new URLSearchParams({ s: secret }).toString().slice(2);
  return [
    secret,
    formEncoded,
    formEncoded.replaceAll('+', '%20'),
    JSON.stringify(secret).slice(1, -1),
    decodeHTMLStrict(secret),
  ];
}

const namedValue = /((?:token|secret|password|assertion)["']?\s*[=:]\s*["']?)[^\s&"'<,;]+/gi;
const opaqueRun = /[\w+~=-]{24,}/g;

/** Removes the given secrets from a server's text, and whatever else looks like one. */
function redact(text: string, secrets: Iterable<string>): string {
  const longestFirst = [...new Set([...secrets].filter(Boolean).flatMap(spellings))].sort(
    (a, b) => b.length - a.length,
  );
  // NUL stands in for the mark, so that a short secret is not found again inside the mark itself.
  return longestFirst
    .reduce((rest, secret) => rest.replaceAll(secret, '\0'), text.replaceAll('\0', ' '))
    .replace(namedValue, '$1\0')
    .replace(opaqueRun, (run) => (/\d/.test(run) || /[a-z][A-Z]/.test(run) ? '\0' : run))
    .replaceAll('\0', hidden);
}

/** A short line of a page or message, safe to show and to log. */
export function excerpt(text: string, secrets: Iterable<string>, length = 200): string {
  // Redacting comes first: a secret cut in half, or at a "<", would no longer be recognised.
  const words = redact(decodeHTMLStrict(text), secrets)
    .slice(0, 20_000)
    .replace(/<(script|style)\b.*?(<\/\1>|$)/gis, ' ')
    .replace(/<[^<>]*>/g, ' ')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
  const letters = Array.from(words);
  return letters.length > length ? `${letters.slice(0, length).join('')}…` : words;
}

/** Code branches on a reply's `error`, so a short secret that is part of one must not spoil it. */
export function errorCode(error: string, secrets: string[]): string {
  const plain = /^[a-z]+(_[a-z]+)+$/.test(error) && !secrets.includes(error);
  return plain ? error.slice(0, 60) : excerpt(error, secrets, 60);
}

const plainReplyField =
  /^(token_type|scope|(\w+_)?expires_in|error\w*|message|verification_ur[il])$/;

/** A token may sit under any name in a reply that grants one, so only known text is shown. */
export function hideUnknownText(value: unknown, depth = 0): unknown {
  if (typeof value !== 'object' || value === null) {
    return typeof value === 'string' && value !== '' ? hidden : value;
  }
  if (depth >= 4) return '…';
  if (Array.isArray(value)) return value.map((item) => hideUnknownText(item, depth + 1));
  return Object.fromEntries(
    Object.entries(value).map(([name, field]: [string, unknown]) => [
      name,
      plainReplyField.test(name) ? field : hideUnknownText(field, depth + 1),
    ]),
  );
}

/** A copy of a request's parameters or a reply's fields with every credential hidden. */
export function redactFields(value: unknown, secrets: string[], depth = 0): unknown {
  if (typeof value === 'string') return value === hidden ? value : excerpt(value, secrets, 300);
  if (typeof value !== 'object' || value === null) return value;
  if (depth >= 4) return '…';
  if (Array.isArray(value)) {
    return value.slice(0, 20).map((item) => redactFields(item, secrets, depth + 1));
  }
  const entries = Object.entries(value).slice(0, 40);
  return Object.fromEntries(
    entries.map(([name, field]) => [
      excerpt(name, [], 60),
      isSecretField(name) && field ? hidden : redactFields(field, secrets, depth + 1),
    ]),
  );
}
