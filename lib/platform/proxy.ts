import { BlockList, isIP } from 'node:net';

type Variables = Record<string, string | undefined>;

/** `0.0.0.0` and `::` lead to this machine too. */
const loopback = ['localhost', '127.0.0.0/8', '::1', '0.0.0.0', '::'];

function isInRange(address: string, range: string): boolean {
  const [, first = '', bits] = /^(.*?)(?:\/(\d+))?$/.exec(range) ?? [];
  const most = isIP(first) === 4 ? 32 : 128;
  if (!isIP(first) || Number(bits) > most) return false;
  const familyOf = (text: string) => (isIP(text) === 4 ? 'ipv4' : 'ipv6');
  const list = new BlockList();
  list.addSubnet(first, Number(bits ?? most), familyOf(first));
  return list.check(address, familyOf(address));
}

const plainHost = (host: string): string => host.replace(/^\*?\.|\.$|[[\]]/g, '');

/** An entry of `NO_PROXY` is `*`, a domain, an address or a range, and may end in a port. */
function covers(entry: string, url: URL): boolean {
  const [, named = entry, port] = /^([^:]+|\[.+\]):(\d+)$/.exec(entry) ?? [];
  if (port && port !== (url.port || (url.protocol === 'https:' ? '443' : '80'))) return false;
  const [host, listed] = [plainHost(url.hostname), plainHost(named.toLowerCase())];
  if (listed === '*') return true;
  return isIP(host) ? isInRange(host, listed) : `.${host}`.endsWith(`.${listed}`);
}

export interface ProxySetting {
  /** The variable that names it. Errors give this, because the address may hold a password. */
  variable: string;
  address: string;
}

/** The proxy for a request, by the variables that curl and most other programs read. */
export function proxyFor(url: URL, variables: Variables): ProxySetting | undefined {
  const find = (name: string) =>
    [name, name.toUpperCase()].find((spelling) => variables[spelling]?.trim());
  const variable = find(url.protocol === 'https:' ? 'https_proxy' : 'http_proxy');
  if (!variable) return undefined;
  const exempt = variables[find('no_proxy') ?? '']?.match(/[^\s,]+/g) ?? [];
  if ([...loopback, ...exempt].some((entry) => covers(entry, url))) return undefined;
  const address = variables[variable]?.trim() ?? '';
  return { variable, address: address.includes('://') ? address : `http://${address}` };
}
