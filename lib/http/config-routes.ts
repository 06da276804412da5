import { z } from 'zod';
import type { Actor } from '@/lib/access/actor';
import { deleteConfig } from '@/lib/config/delete-config';
import type { ConfigEntry, ConfigKind } from '@/lib/config/kind';
import { getConfig, listConfig } from '@/lib/config/read-config';
import { saveConfig, type SaveInput, type Saved } from '@/lib/config/save-config';
import { BacklotError } from '@/lib/platform/errors';
import { pageQuery, toPage } from '@/lib/platform/schemas';
import { jsonContent, jsonSchema } from './openapi';
import { readJson } from './read-json';
import { apiRoute, jsonResponse, type Call, type RouteHandler } from './route';

interface Options<Doc> {
  tag: string;
  /** The document's name, where it is not the `name` parameter of the path. */
  nameOf?(call: Call): string;
  /** Narrows the list, where the path names a parent. */
  listed?(entry: ConfigEntry<Doc>, call: Call): boolean;
  /** Further members of a reply. Name them in `ignored`, so that a reply can be sent back. */
  describe?(entry: ConfigEntry<Doc>, actor: Actor): object | Promise<object>;
  ignored?: string[];
  /** For a body that is more than the document, such as one with write-only secrets. */
  save?: { schema: z.ZodType; run(actor: Actor, input: SaveInput): Promise<Saved<Doc>> };
}

const bookkeeping = z.object({
  name: z.string(),
  version: z.number(),
  state: z.enum(['default', 'overridden', 'custom']),
  updatedAt: z.string().nullable(),
  updatedBy: z.string().nullable(),
});

/** The version in `If-Match`. A proxy that compresses may have weakened the tag. */
export function expectedVersion({ headers }: Request): number | undefined {
  const tag = headers.get('if-match')?.trim();
  if (tag === undefined || tag === '*') return undefined;
  const version = /^(?:W\/)?"?(\d+)"?$/.exec(tag)?.[1];
  if (version) return Number(version);
  throw new BacklotError('stale', 'stale_edit', 'If-Match is not an ETag that Backlot gave.');
}

/** `list` is the `GET` of the collection; the others serve one document. */
export function configRoutes<Doc extends object>(
  kind: ConfigKind<Doc>,
  options: Options<Doc>,
): Record<'list' | 'GET' | 'PUT' | 'DELETE', RouteHandler> {
  const { tag, nameOf = (call) => call.param('name') } = options;
  const readers = [kind.readPermission, kind.managePermission].flat();
  const permission = readers.includes('signed-in')
    ? 'signed-in'
    : [...new Set(readers.filter((name) => name !== 'signed-in'))];
  const ignored = new Set([...Object.keys(bookkeeping.shape), ...(options.ignored ?? [])]);

  async function toBody(entry: ConfigEntry<Doc>, actor: Actor): Promise<object> {
    const { name, data, ...rest } = entry;
    return { name, ...data, ...(await options.describe?.(entry, actor)), ...rest };
  }

  async function reply(entry: ConfigEntry<Doc>, actor: Actor, status = 200): Promise<Response> {
    return jsonResponse(await toBody(entry, actor), status, { etag: `"${entry.version}"` });
  }

  function toDocument(body: unknown): unknown {
    if (typeof body !== 'object' || body === null || Array.isArray(body)) return body;
    return Object.fromEntries(Object.entries(body).filter(([key]) => !ignored.has(key)));
  }

  function entrySchema(): z.core.JSONSchema.BaseSchema {
    const { additionalProperties, ...document } = jsonSchema(kind.schema, 'output');
    const properties = { ...jsonSchema(bookkeeping, 'output').properties, ...document.properties };
    return { ...document, properties };
  }

  const answer = (description: string): object => ({ description, ...jsonContent(entrySchema()) });
  const ifMatch = { name: 'If-Match', in: 'header', schema: { type: 'string' } };

  return {
    list: apiRoute(
      {
        ...{ tag, permission, query: pageQuery },
        summary: `List every ${kind.noun}`,
        openapi() {
          const items = { type: 'array', items: entrySchema() } as const;
          const nextCursor = jsonSchema(z.string().nullable(), 'output');
          const page = jsonContent({ type: 'object', properties: { items, nextCursor } });
          return { responses: { 200: { description: 'A page, in name order.', ...page } } };
        },
      },
      async (call) => {
        const { cursor = '', limit } = call.query;
        const entries = listConfig(kind, call.actor).filter(
          (entry) => entry.name > cursor && options.listed?.(entry, call) !== false,
        );
        const { items, nextCursor } = toPage(entries, limit, ({ name }) => name);
        const bodies = await Promise.all(items.map((entry) => toBody(entry, call.actor)));
        return jsonResponse({ items: bodies, nextCursor });
      },
    ),
    GET: apiRoute(
      {
        ...{ tag, permission },
        summary: `Get one ${kind.noun}`,
        openapi: () => ({ responses: { 200: answer('The ETag is its version.') } }),
      },
      (call) => reply(getConfig(kind, call.actor, nameOf(call)), call.actor),
    ),
    PUT: apiRoute(
      {
        tag,
        permission: kind.managePermission,
        summary: `Create or replace one ${kind.noun}`,
        openapi: () => ({
          parameters: [ifMatch],
          requestBody: jsonContent(jsonSchema(options.save?.schema ?? kind.schema, 'input')),
          responses: { 200: answer('Replaced.'), 201: answer('Created.') },
        }),
      },
      async (call) => {
        const { actor, request } = call;
        const input = {
          name: nameOf(call),
          data: toDocument(await readJson(request)),
          version: request.headers.get('if-none-match') === '*' ? null : expectedVersion(request),
        };
        const saved = await (options.save?.run(actor, input) ?? saveConfig(kind, actor, input));
        return reply(saved.entry, actor, saved.status === 'created' ? 201 : 200);
      },
    ),
    DELETE: apiRoute(
      {
        tag,
        permission: kind.managePermission,
        summary: `Delete one ${kind.noun}, or revert it to its default`,
        query: z.object({
          replacement: z.string().optional().describe('Takes its place wherever it is used.'),
        }),
        openapi: () => ({ parameters: [ifMatch] }),
      },
      async (call) => {
        const version = expectedVersion(call.request);
        await deleteConfig(kind, call.actor, { name: nameOf(call), version, ...call.query });
      },
    ),
  };
}
