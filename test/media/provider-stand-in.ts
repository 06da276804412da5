import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import sharp from 'sharp';

export interface ProviderStandIn {
  url: string;
  /** Give this to Backlot, which then asks no real provider and embeds no real player. */
  env: { BACKLOT_PROVIDERS_URL: string };
  /** While true, every request is answered with 503. */
  down: boolean;
  /** While set, every request is answered with this status. */
  status?: number;
  /** Members that replace those of each oEmbed reply. */
  reply: Record<string, unknown>;
  /** The path and query of each request so far. */
  requests: string[];
  close(): Promise<void>;
}

const looks = {
  youtube: { title: 'A YouTube video', colour: '#b4452f', width: 640, height: 360 },
  vimeo: { title: 'A Vimeo video', colour: '#2f7fb4', width: 640, height: 360 },
  flickr: { title: 'A Flickr photo', colour: '#3f9460', width: 800, height: 600 },
};

/** YouTube, Vimeo and Flickr on loopback: oEmbed, pictures and player pages, for any id. */
export async function startProviderStandIn(): Promise<ProviderStandIn> {
  const server = createServer((request, response) => {
    standIn.requests.push(request.url ?? '');
    void answer(standIn, new URL(request.url ?? '', url), response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const standIn: ProviderStandIn = {
    url,
    env: { BACKLOT_PROVIDERS_URL: url },
    down: false,
    reply: {},
    requests: [],
    async close() {
      server.closeAllConnections();
      await new Promise((resolve) => server.close(resolve));
    },
  };
  return standIn;
}

async function answer(standIn: ProviderStandIn, url: URL, response: ServerResponse) {
  const [, provider, endpoint] = url.pathname.split('/');
  const send = (type: string, body: string | Buffer) =>
    response.writeHead(200, { 'content-type': type }).end(body);
  if (standIn.down) return response.writeHead(503).end();
  if (standIn.status) return response.writeHead(standIn.status).end();
  if (provider !== 'youtube' && provider !== 'vimeo' && provider !== 'flickr') {
    return response.writeHead(404).end();
  }

  const { title, colour, width, height } = looks[provider];
  if (endpoint === 'oembed') {
    const picture = `${standIn.url}/${provider}/picture.jpg`;
    const isSet = /\/albums\/|\/s\//.test(url.searchParams.get('url') ?? '');
    const kind = provider === 'flickr' ? { type: 'photo', url: picture } : { type: 'video' };
    const facts = isSet ? { type: 'rich', title: 'A Flickr album' } : { ...kind, title };
    const common = { version: '1.0', author_name: 'Stand-in', thumbnail_url: picture };
    return send(
      'application/json',
      JSON.stringify({ ...common, ...facts, width, height, ...standIn.reply }),
    );
  }
  if (url.pathname.endsWith('.jpg')) {
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 16 9" preserveAspectRatio="xMidYMid slice">
      <rect width="16" height="9" fill="${colour}"/><circle cx="11" cy="2.6" r="1.1" fill="#ffe9b0"/>
      <path d="M0 9V7l4-3.5L8 7l3-2 5 3v1z" opacity=".35"/></svg>`;
    return send('image/jpeg', await sharp(Buffer.from(svg)).jpeg().toBuffer());
  }
  return send(
    'text/html',
    `<!doctype html><html lang="en"><title>${title}</title><body style="margin:0;height:100vh;display:grid;place-items:center;background:#111;color:#fff;font-family:sans-serif;text-align:center"><main><h1>${title} would play here</h1></main></html>`,
  );
}
