interface Host {
  /** Lower case, in punycode, without a trailing dot. */
  name: string;
  port?: number;
}

const scheme = /^([a-z][a-z0-9+.-]*:)?\/\//i;
const nameAndPort = /^(\[[^\]]+\]|[^\s:@*\\]+)(?::(\d{1,5}))?$/;
const asciiName = /^(\[[0-9a-f:]+\]|[a-z0-9_-]{1,63}(\.[a-z0-9_-]{1,63})*)$/;

/** Drops what surrounds the host in a pasted URL. */
function authorityOf(text: string): string {
  return text.trim().replace(scheme, '').split(/[/?#]/, 1)[0] ?? '';
}

function readHost(authority: string): Host | undefined {
  const [, typedName, typedPort] = (authority.length <= 300 && nameAndPort.exec(authority)) || [];
  if (typedName === undefined || !URL.canParse(`http://${typedName}`)) return undefined;
  const name = new URL(`http://${typedName}`).hostname.replace(/\.$/, '');
  if (name.length > 253 || !asciiName.test(name)) return undefined;
  if (typedPort === undefined) return { name };
  const port = Number(typedPort);
  return port >= 1 && port <= 65_535 ? { name, port } : undefined;
}

/** The one spelling of `example.org`, `example.org:8080` or `*.example.org`; undefined if it is none. */
export function normalizeHostPattern(text: string): string | undefined {
  const authority = authorityOf(text);
  const wildcard = authority.startsWith('*.') ? '*.' : '';
  const host = readHost(authority.slice(wildcard.length));
  if (!host || (wildcard && /^\[|^[\d.]+$/.test(host.name))) return undefined;
  return wildcard + host.name + (host.port ? `:${host.port}` : '');
}

/**
 * Every pattern that matches a host, best first. Looking these few up in a map keeps matching as
 * quick with a thousand sites as with one.
 */
export function patternsMatching(text: string): string[] {
  const host = readHost(authorityOf(text));
  if (!host) return [];
  const labels = host.name.split('.');
  const wildcards = labels.slice(1).map((_, index) => `*.${labels.slice(index + 1).join('.')}`);
  const names = [host.name, ...wildcards];
  return host.port ? names.flatMap((name) => [`${name}:${host.port}`, name]) : names;
}
