import type { Embed, ProviderName } from '@/lib/media/media-file';

/** An item at a provider, as far as its link tells. */
export interface ProviderLink {
  provider: ProviderName;
  kind: Embed['kind'];
  id: string;
  /** The Flickr account. Short links and `flickr://photoset/ID` do not name it. */
  user?: string;
  /** The key of an unlisted Vimeo video. */
  hash?: string;
  /** Seconds. */
  start?: number;
}

export const providers = {
  youtube: { label: 'YouTube', mimetype: 'video/x-youtube' },
  vimeo: { label: 'Vimeo', mimetype: 'video/x-vimeo' },
  flickr: { label: 'Flickr', mimetype: 'image/x-flickr' },
} satisfies Record<ProviderName, { label: string; mimetype: string }>;

export function isProviderName(scheme: string): scheme is ProviderName {
  return Object.hasOwn(providers, scheme);
}

/** Stands in a photo's URI for the account when a short link did not name it. */
const unknownUser = 'photo';

export function linkTarget({ provider, kind, id, user }: ProviderLink): string {
  if (provider !== 'flickr') return id;
  return `${kind === 'set' ? 'photoset' : (user ?? unknownUser)}/${id}`;
}

/** Reads the target of a provider's URI, in our spelling or Drupal's. */
export function parseTarget(provider: ProviderName, target: string): ProviderLink | undefined {
  if (provider === 'youtube') {
    const id = /^(?:v\/)?([\w-]{6,32})$/.exec(target)?.[1];
    return id && isVideoId(id) ? { provider, kind: 'video', id } : undefined;
  }
  if (provider === 'vimeo') {
    const [, id, hash] = /^(?:v\/)?(\d{1,15})(?:\/([a-z\d]{6,32}))?$/i.exec(target) ?? [];
    return id ? { provider, kind: 'video', id, ...(hash && { hash }) } : undefined;
  }
  const [, owner, letter, number] = /^u\/([\w@.-]{1,64})\/([ps])\/(\d{1,20})$/.exec(target) ?? [];
  if (number) return { provider, kind: letter === 's' ? 'set' : 'photo', id: number, user: owner };
  const [, user, id] = /^([\w@.-]{1,64})\/(\d{1,20})$/.exec(target) ?? [];
  if (!id) return undefined;
  if (user === 'photoset') return { provider, kind: 'set', id };
  return { provider, kind: 'photo', id, ...(user !== unknownUser && { user }) };
}

/** These two stand where a YouTube id does, and are as long as one. */
function isVideoId(id: string): boolean {
  return id !== 'videoseries' && id !== 'live_stream';
}

const base58 = '123456789abcdefghijkmnopqrstuvwxyzABCDEFGHJKLMNPQRSTUVWXYZ';

/** Flickr's set ids are above 2^53, hence BigInt. */
export function fromBase58(code: string): string | undefined {
  const digits = [...code].map((sign) => base58.indexOf(sign));
  if (digits.length === 0 || digits.length > 11 || digits.includes(-1)) return undefined;
  return String(digits.reduce((sum, digit) => sum * 58n + BigInt(digit), 0n));
}

export function toBase58(id: string): string {
  let code = '';
  for (let rest = BigInt(id); rest > 0n || code === ''; rest /= 58n) {
    code = base58.charAt(Number(rest % 58n)) + code;
  }
  return code;
}

/** The item's page at its provider. */
export function pageUrl({ provider, kind, id, user, hash, start }: ProviderLink): string {
  if (provider === 'youtube') {
    return `https://www.youtube.com/watch?v=${id}${start ? `&t=${start}s` : ''}`;
  }
  if (provider === 'vimeo') {
    return `https://vimeo.com/${id}${hash ? `/${hash}` : ''}${start ? `#t=${start}s` : ''}`;
  }
  if (!user) return `https://flic.kr/${kind === 'set' ? 's' : 'p'}/${toBase58(id)}`;
  return `https://www.flickr.com/photos/${user}/${kind === 'set' ? 'albums/' : ''}${id}`;
}
