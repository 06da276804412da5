import { quadrants } from './pictures';

/** What tests of derivatives ask of a running server. */
export function imageRequests(server) {
  let serial = 0;
  return {
    /** Each has a size of its own, so that no two share a cache entry. */
    async upload(fields = {}, name = `photo-${serial}.png`) {
      const photo = quadrants(400, 200 + 2 * serial++);
      return server.upload(await photo.png().toBuffer(), name, fields);
    },
    save: (name, effects) => server.ok('PUT', `styles/${name}`, { label: name, effects }),
    urlOf: async (file, style, query = '') =>
      (await server.ok('GET', `media/${file.id}/styles/${style}?${query}`)).url,
    /** Without a key, as a visitor. */
    get: (url, headers = {}, method = 'GET') =>
      server.api(method, String(url), undefined, { key: null, headers }),
    cached: async (style) => (await server.ok('GET', `styles/${style}/health`)).cache.derivatives,
  };
}

/** A null removes its parameter. */
export function withParams(url, params) {
  const changed = new URL(url);
  for (const [name, value] of Object.entries(params)) {
    if (value === null) changed.searchParams.delete(name);
    else changed.searchParams.set(name, value);
  }
  return changed;
}
