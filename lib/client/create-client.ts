import { errorOf, unexpectedAnswer } from './api-error';
import { tokenFetch } from './token-fetch';
import type {
  Context,
  Derivative,
  EntityRendering,
  Fetch,
  Json,
  MediaFile,
  Rendering,
  Token,
  TokenOptions,
} from './types';

export interface ClientOptions {
  /** Backlot's address, such as `https://backlot.example.org`. */
  url: string;
  /** Keep it on the server: whoever reads it can do all that it may. */
  apiKey: string;
  /** What every call's context starts from. Its `site` is also that of tokens and uploads. */
  context?: Context;
  /** For time-outs, tracing or a framework's cache. */
  fetch?: Fetch;
}

export interface UploadOptions {
  /** Needed unless the content is a `File`. */
  filename?: string;
  /** A whole URI, or a folder such as `private://reports/`. */
  uri?: string;
  /** Null for a file that all sites share. */
  site?: string | null;
  alt?: string;
  title?: string;
}

/** `Settings` is the shape of your variables. */
export interface BacklotClient<Settings = Record<string, Json>> {
  /** Every variable's value in the context. */
  settings(context?: Context): Promise<Settings>;
  media(id: string): Promise<MediaFile>;
  upload(content: Blob, options?: UploadOptions): Promise<MediaFile>;
  /** The URL and size of a file in an image style. Nothing is rendered until the URL is fetched. */
  image(id: string, style: string, context?: Context): Promise<Derivative>;
  /** A file as a bundle displays it. */
  render(id: string, bundle: string, context?: Context): Promise<Rendering>;
  /**
   * The media of an entity, such as `{ type: 'article', id: '7' }`, as a bundle displays them.
   * Where several sites have that type and id, its `site` says which, or else the context.
   */
  renderEntity(
    entity: { type: string; id: string; site?: string | null },
    bundle: string,
    context?: Context,
  ): Promise<EntityRendering[]>;
  /** A valid access token. Pass `rejected` when an API has refused one. */
  token(client: string, options?: TokenOptions & { rejected?: string }): Promise<Token>;
  /** A `fetch` that adds the client's token to every request, and retries once after a 401. */
  fetchWithToken(client: string, options?: TokenOptions): Fetch;
  /**
   * Any other route, by its path under `/api/v1`. A body is sent as JSON unless it is a `FormData`
   * or a `Blob`. A reply that is not JSON is given as text, or as a `Blob` if it is an image.
   */
  request<Reply = Json>(method: string, path: string, body?: unknown): Promise<Reply>;
}

/** Fills a path, so that a value can never reach another route. */
function at(parts: TemplateStringsArray, ...values: string[]): string {
  const unfit = values.find((value) => /^\.{0,2}$/.test(value));
  if (unfit !== undefined) throw new TypeError(`"${unfit}" is not a name or an id.`);
  return String.raw(parts, ...values.map(encodeURIComponent));
}

function given(fields: Context): [string, string][] {
  return Object.entries(fields).filter((entry): entry is [string, string] => !!entry[1]);
}

async function readReply(response: Response): Promise<unknown> {
  const type = response.headers.get('content-type') ?? '';
  if (response.status === 204) return undefined;
  if (type.includes('json')) return response.json();
  // No route answers with a page: this is another app, or a proxy's sign-in.
  if (type.startsWith('text/html')) throw unexpectedAnswer(response);
  return type.startsWith('image/') ? response.blob() : response.text();
}

export function createClient<Settings = Record<string, Json>>(
  options: ClientOptions,
): BacklotClient<Settings> {
  const { url, apiKey, context: defaults } = options;
  if (!/^https?:\/\//.test(url)) throw new TypeError('url must begin with http:// or https://.');
  if (!apiKey) throw new TypeError('apiKey is missing.');
  const send: Fetch = options.fetch ?? ((input, init) => fetch(input, init));
  const site = defaults?.site;

  async function request<Reply>(method: string, path: string, body?: unknown): Promise<Reply> {
    const isJson = body !== undefined && !(body instanceof FormData || body instanceof Blob);
    const response = await send(new URL(`/api/v1/${path.replace(/^\//, '')}`, url).href, {
      method,
      body: isJson ? JSON.stringify(body) : body,
      headers: {
        authorization: `Bearer ${apiKey}`,
        ...(isJson && { 'content-type': 'application/json' }),
      },
    });
    if (!response.ok) throw await errorOf(response);
    return (await readReply(response)) as Reply;
  }

  function get<Reply>(path: string, context?: Context): Promise<Reply> {
    const query = new URLSearchParams(given(defaults ?? {}));
    // A site outranks a host, so the default site would hide the host that this call names.
    if (context?.host) query.delete('site');
    for (const [name, value] of given(context ?? {})) query.set(name, value);
    return request('GET', `${path}?${query}`);
  }

  const token: BacklotClient['token'] = async (client, asked) =>
    request('POST', at`oauth-clients/${client}/token`, { ...asked, site: asked?.site ?? site });

  return {
    request,
    token,
    settings: async (context) => (await get<{ values: Settings }>('resolve', context)).values,
    media: async (id) => request('GET', at`media/${id}`),
    upload(content, { filename, site: owner = site, ...fields } = {}) {
      const form = new FormData();
      for (const [name, value] of given({ site: owner ?? undefined, ...fields }))
        form.set(name, value);
      form.set('file', content, filename ?? (content as Partial<File>).name ?? 'file');
      return request('POST', 'media', form);
    },
    image: async (id, style, context) => get(at`media/${id}/styles/${style}`, context),
    render: async (id, bundle, context) => get(at`media/${id}/render/${bundle}`, context),
    async renderEntity({ type, id, site: owner }, bundle, context) {
      const path = at`entities/${type}/${id}/render/${bundle}`;
      const asked = owner ? { ...context, site: owner } : context;
      return (await get<{ items: EntityRendering[] }>(path, asked)).items;
    },
    fetchWithToken: (client, asked) =>
      tokenFetch((rejected) => token(client, { ...asked, rejected }), send),
  };
}
