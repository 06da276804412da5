import type { FieldError } from '@/lib/platform/errors';
import type { Settings } from './settings';

export const endpointFields = [
  'issuer',
  'tokenEndpoint',
  'authorizationEndpoint',
  'deviceAuthorizationEndpoint',
  'revocationEndpoint',
  'refreshEndpoint',
] as const;

export type EndpointField = (typeof endpointFields)[number];
export type Endpoints = Partial<Record<EndpointField, string>>;

const placeholder = /\{([a-z]\w*)\}/gi;

/** Leaves a `{name}` without a value as it is. */
export function fillPlaceholders(text: string, values: Record<string, string> = {}): string {
  return text.replace(placeholder, (whole, name: string) =>
    Object.hasOwn(values, name) ? (values[name] ?? whole) : whole,
  );
}

type Templates = Endpoints & Pick<Settings, 'authorizeParams' | 'tokenParams' | 'headers'>;

function namesIn(texts: (string | undefined)[]): string[] {
  return Array.from(texts.join(' ').matchAll(placeholder), ([whole]) => whole.slice(1, -1));
}

/** The names between braces that need a value, each once. The client's own credentials need none. */
export function placeholdersIn(given: Templates): string[] {
  const { authorizeParams = {}, tokenParams = {}, headers = {} } = given;
  const sent = namesIn([...Object.values(tokenParams), ...Object.values(headers)]).filter(
    (name) => name !== 'clientId' && name !== 'clientSecret',
  );
  const addressed = [
    ...endpointFields.map((field) => given[field]),
    ...Object.values(authorizeParams),
  ];
  return [...new Set([...namesIn(addressed), ...sent])];
}

/** Those that are used, and those that have a value all the same. */
export function placeholderNames(given: Templates & { placeholders?: object }): string[] {
  return [...new Set([...placeholdersIn(given), ...Object.keys(given.placeholders ?? {})])];
}

export function filledEndpoints(settings: Settings): Endpoints {
  const filled: Endpoints = {};
  for (const field of endpointFields) {
    const template = settings[field];
    if (template) filled[field] = fillPlaceholders(template, settings.placeholders);
  }
  return filled;
}

export function parseWebUrl(text: string): URL | undefined {
  if (!/^https?:\/\//i.test(text) || !URL.canParse(text)) return undefined;
  return new URL(text);
}

export function isLoopback({ hostname }: URL): boolean {
  return hostname === 'localhost' || hostname === '[::1]' || /^127(\.\d+){3}$/.test(hostname);
}

/** Why no credential may go to this address, if there is a reason. */
export function endpointProblem(address: string, allowHttp = false): string | undefined {
  const url = parseWebUrl(address);
  if (!url) return 'Must be a full address, such as https://id.example.org/token.';
  if (url.username || url.password) return 'Must not hold a user name or password.';
  if (url.protocol === 'http:' && !allowHttp && !isLoopback(url)) {
    return 'Must use https, unless it is on loopback or the client allows http (allowHttp).';
  }
  return undefined;
}

/** The endpoints that the flow cannot do without and that the settings lack. */
export function missingEndpoints(settings: Endpoints & Pick<Settings, 'flow'>): EndpointField[] {
  const needed: EndpointField[] = ['tokenEndpoint'];
  if (settings.flow === 'server-side') needed.push('authorizationEndpoint');
  if (settings.flow === 'device') needed.push('deviceAuthorizationEndpoint');
  return needed.filter((field) => !settings[field]);
}

/** Names the first placeholder that lacks a value, if one does. */
export function placeholderProblem(settings: Settings): string | undefined {
  const values = settings.placeholders ?? {};
  const unfilled = placeholdersIn(settings).find((name) => !Object.hasOwn(values, name));
  return unfilled && `The placeholder {${unfilled}} needs a value.`;
}

/** What the fields get wrong together. Placeholders that lack a value are left to the caller. */
export function settingsProblems(settings: Settings): FieldError[] {
  const problems: FieldError[] = [];
  const note = (path: string, message?: string): void => {
    if (message) problems.push({ path, message });
  };
  for (const field of settings.issuer ? [] : missingEndpoints(settings)) {
    note(field, 'This is required, unless an issuer is given to discover it from.');
  }
  for (const [field, address] of Object.entries(filledEndpoints(settings))) {
    note(field, endpointProblem(address.replace(placeholder, 'x'), settings.allowHttp));
  }
  if (settings.flow === 'user-password' && !settings.username) {
    note('username', 'The user-password flow needs a user name.');
  }
  if (settings.redirectUri && !parseWebUrl(settings.redirectUri)) {
    note('redirectUri', 'Must be a full http or https address.');
  }
  for (const [index, origin] of (settings.regionOrigins ?? []).entries()) {
    note(`regionOrigins.${index}`, endpointProblem(origin, settings.allowHttp));
  }
  return problems;
}
