import { fromBase58, parseTarget, type ProviderLink } from './link';

type Parser = (steps: string[], url: URL) => ProviderLink | undefined;

const parsers = new Map<string, Parser>([
  ['youtube.com', youtube],
  ['www.youtube.com', youtube],
  ['m.youtube.com', youtube],
  ['music.youtube.com', youtube],
  ['youtube-nocookie.com', youtube],
  ['www.youtube-nocookie.com', youtube],
  ['youtu.be', ([id], url) => youtubeVideo(id, url)],
  ['vimeo.com', vimeo],
  ['www.vimeo.com', vimeo],
  ['player.vimeo.com', vimeo],
  ['flickr.com', flickr],
  ['www.flickr.com', flickr],
  ['m.flickr.com', flickr],
  ['secure.flickr.com', flickr],
  ['flic.kr', flickrShort],
]);

/** Reads a pasted link or embed code, without asking anyone. */
export function parseLink(text: string): ProviderLink | undefined {
  for (const candidate of addressesIn(text.trim())) {
    const url = toUrl(candidate);
    const steps = url?.pathname.split('/').filter(Boolean) ?? [];
    const link = url && parsers.get(url.hostname.replace(/\.$/, ''))?.(steps, url);
    if (link) return link;
  }
  return undefined;
}

/** `90`, `90s`, `1m30s`, `1h2m3s` or `1:30`, as seconds. */
export function parseStartTime(text: string): number | undefined {
  const match =
    /^(?:(\d{1,3})h)?(?:(\d{1,4})m)?(?:(\d{1,6})(?:\.\d+)?s?)?$/i.exec(text) ??
    /^(?:(\d{1,3}):)?(\d{1,4}):(\d{2})$/.exec(text);
  if (!match) return undefined;
  const [, hours = 0, minutes = 0, seconds = 0] = match;
  return Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds) || undefined;
}

function addressesIn(text: string): string[] {
  const attributes = text.includes('<')
    ? [...text.matchAll(/\s(?:src|href|value|data)\s*=\s*["']?([^"'\s>]+)/gi)]
    : [];
  const addresses =
    attributes.length > 0
      ? attributes.map(([, value = '']) => value)
      : [text.replace(/^<|>$/g, '')];
  return addresses.map((address) => address.replace(/&(?:amp|#0*38);/gi, '&'));
}

function toUrl(address: string): URL | undefined {
  const full = /^https?:\/\//i.test(address) ? address : `https://${address.replace(/^\/\//, '')}`;
  if (!URL.canParse(full)) return undefined;
  const url = new URL(full);
  return url.port || url.username || url.password ? undefined : url;
}

function withStart(link: ProviderLink | undefined, url: URL): ProviderLink | undefined {
  const fragment = new URLSearchParams(url.hash.slice(1));
  const given = url.searchParams.get('t') ?? url.searchParams.get('start') ?? fragment.get('t');
  const start = parseStartTime(given ?? '');
  return link && start ? { ...link, start } : link;
}

function youtube([kind = '', id]: string[], url: URL): ProviderLink | undefined {
  if (kind === 'watch') return youtubeVideo(url.searchParams.get('v') ?? id, url);
  return ['embed', 'shorts', 'live', 'v'].includes(kind) ? youtubeVideo(id, url) : undefined;
}

function youtubeVideo(given: string | undefined, url: URL): ProviderLink | undefined {
  // Old embed codes hang their parameters on with "&" and no "?".
  const id = given?.split('&')[0];
  return id?.length === 11 ? withStart(parseTarget('youtube', id), url) : undefined;
}

const vimeoPath =
  /^(?:video\/|manage\/videos\/|channels\/[^/]+\/|(?:groups|album|showcase)\/[^/]+\/videos?\/)?(\d+)(?:\/([a-z\d]{6,32}))?$/i;

function vimeo(steps: string[], url: URL): ProviderLink | undefined {
  const [, id, inPath] = vimeoPath.exec(steps.join('/')) ?? [];
  if (!id) return undefined;
  const hash = url.searchParams.get('h') ?? inPath;
  const link = (hash && parseTarget('vimeo', `${id}/${hash}`)) || parseTarget('vimeo', id);
  return withStart(link, url);
}

function flickr([area, account = '', third = '', fourth]: string[]): ProviderLink | undefined {
  if (area !== 'photos' || account === 'tags') return undefined;
  const user = account.replace(/%40/g, '@');
  const isSet = third === 'sets' || third === 'albums';
  return parseTarget('flickr', isSet ? `u/${user}/s/${fourth}` : `u/${user}/p/${third}`);
}

function flickrShort([letter, code = '']: string[]): ProviderLink | undefined {
  const id = fromBase58(code);
  if (!id || (letter !== 'p' && letter !== 's')) return undefined;
  return { provider: 'flickr', kind: letter === 's' ? 'set' : 'photo', id };
}
