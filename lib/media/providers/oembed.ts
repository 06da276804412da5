import { text } from 'node:stream/consumers';
import { z } from 'zod';
import { fetchWithin, type Fetched } from '@/lib/platform/outgoing-http';
import { mediaSettings } from '@/lib/media/settings';
import { BacklotError } from '@/lib/platform/errors';
import { isProviderUrl, oembedUrl } from './addresses';
import { providers, type ProviderLink } from './link';

/** What Backlot keeps of a provider's reply. Its `html` is never used. */
export interface OembedFacts {
  title?: string;
  author?: string;
  pictureUrl?: string;
  width?: number;
  height?: number;
}

const words = z
  .string()
  .transform((given) => [...given.replace(/[\p{Cc}\p{Cs}]+/gu, ' ').trim()].slice(0, 250).join(''))
  .optional()
  .catch(undefined);
const address = z.url().max(2000).optional().catch(undefined);
const pixels = z.coerce.number().int().positive().max(100_000).optional().catch(undefined);

const reply = z.object({
  title: words,
  author_name: words,
  url: address,
  thumbnail_url: address,
  width: pixels,
  height: pixels,
});

/** Asks the provider about an item, or throws an `upstream` error that says why it cannot. */
export async function fetchOembed(link: ProviderLink): Promise<OembedFacts> {
  const response = await fetchFromProvider(link, oembedUrl(link));
  const parsed = reply.safeParse(parseJson(await text(response.body(256 * 1024))));
  if (!parsed.success) throw failure(link, 'did not answer with oEmbed JSON');
  const { title, author_name: author, url, thumbnail_url: thumbnail, width, height } = parsed.data;
  const pictureUrl = [link.kind === 'photo' ? url : undefined, thumbnail].find(
    (candidate) => candidate && isProviderUrl(link.provider, new URL(candidate)),
  );
  return { title, author, pictureUrl, width, height };
}

export async function fetchFromProvider(link: ProviderLink, url: URL): Promise<Fetched> {
  const { askProviders, oembedTimeoutMs } = mediaSettings();
  if (!askProviders) throw failure(link, 'is not asked while BACKLOT_PROVIDERS_URL is "off"');
  const response = await fetchWithin(url, {
    who: providers[link.provider].label,
    allows: (next) => isProviderUrl(link.provider, next),
    timeoutMs: oembedTimeoutMs,
  });
  if (response.status === 200) return response;
  await response.discard();
  const hint = response.status < 500 ? '. The item may be private or removed' : '';
  throw failure(link, `answered ${response.status}${hint}`);
}

function failure(link: ProviderLink, what: string): BacklotError {
  const detail = `${providers[link.provider].label} ${what}.`;
  return new BacklotError('upstream', 'provider_failed', detail);
}

function parseJson(body: string): unknown {
  try {
    return JSON.parse(body);
  } catch {
    return undefined;
  }
}
