import type { ProviderName } from '@/lib/media/media-file';
import { mediaSettings } from '@/lib/media/settings';
import { pageUrl, type ProviderLink } from './link';

const real = {
  youtube: { oembed: 'https://www.youtube.com/oembed', domains: ['youtube.com', 'ytimg.com'] },
  vimeo: { oembed: 'https://vimeo.com/api/oembed.json', domains: ['vimeo.com', 'vimeocdn.com'] },
  flickr: {
    oembed: 'https://www.flickr.com/services/oembed/',
    domains: ['flickr.com', 'staticflickr.com'],
  },
};

const youtubePlayer = 'https://www.youtube-nocookie.com';
const youtubePictures = 'https://i.ytimg.com';
const vimeoPlayer = 'https://player.vimeo.com';

function standIn(provider: ProviderName): string | undefined {
  const { providersUrl } = mediaSettings();
  return providersUrl && `${providersUrl}/${provider}`;
}

export function oembedUrl(link: ProviderLink): URL {
  const base = standIn(link.provider);
  const url = new URL(base ? `${base}/oembed` : real[link.provider].oembed);
  url.searchParams.set('url', pageUrl({ ...link, start: undefined }));
  url.searchParams.set('format', 'json');
  // Without a width, Vimeo gives a thumbnail too small to show.
  if (link.provider === 'vimeo') url.searchParams.set('width', '1280');
  return url;
}

/** Whether Backlot may fetch `url` for a provider. A stand-in replaces the provider's hosts. */
export function isProviderUrl(provider: ProviderName, url: URL): boolean {
  const base = standIn(provider);
  if (base) return url.href.startsWith(new URL(`${base}/`).href);
  if (url.protocol !== 'https:' || url.port || url.username || url.password) return false;
  return real[provider].domains.some((domain) => `.${url.hostname}`.endsWith(`.${domain}`));
}

export function playerUrl({ provider, id, hash, start }: ProviderLink): string | null {
  if (provider === 'youtube') {
    return `${standIn(provider) ?? youtubePlayer}/embed/${id}${start ? `?start=${start}` : ''}`;
  }
  if (provider === 'flickr') return null;
  const rest = `${hash ? `?h=${hash}` : ''}${start ? `#t=${start}s` : ''}`;
  return `${standIn(provider) ?? vimeoPlayer}/video/${id}${rest}`;
}

/** Only YouTube's thumbnails have an address that follows from the id. */
export function knownThumbnailUrl({ provider, id }: ProviderLink): string | null {
  if (provider !== 'youtube') return null;
  return `${standIn(provider) ?? youtubePictures}/vi/${id}/hqdefault.jpg`;
}

/** What a Content-Security-Policy must allow for a page that shows providers' items. */
export function providerOrigins(): { frames: string[]; images: string[] } {
  const { providersUrl } = mediaSettings();
  if (providersUrl) {
    const { origin } = new URL(providersUrl);
    return { frames: [origin], images: [origin] };
  }
  return {
    frames: [youtubePlayer, vimeoPlayer],
    images: ['https://*.ytimg.com', 'https://*.vimeocdn.com', 'https://*.staticflickr.com'],
  };
}
