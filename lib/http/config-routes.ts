import { z } from 'zod';
import type { Actor } from '@/lib/access/actor';
import { deleteConfig } from '@/lib/config/delete-config';
import type { ConfigEntry, ConfigKind } from '@/lib/config/kind';
import { getConfig, listConfig } from '@/lib/config/read-config';
import { saveConfig, type SaveInput, type Saved } from '@/lib/config/save-config';
import { flag, pageQuery, toPage } from '@/lib/platform/schemas';
import { jsonContent, jsonSchema, type JsonSchema } from './openapi';
import { readJson } from './read-json';
import { apiRoute, jsonResponse, type Call, type RouteHandler } from './route';
import { expectedVersion, versionedResponse, versionToReplace } from './versions';

interface Options<Doc> {
  tag: string;
  /** The document's name, where it is not the `name` parameter of the path. */
  nameOf?(call: Call): string;
  /** Narrows the list, where the path names a parent. */
  listed?(entry: ConfigEntry<Doc>, call: Call): boolean;
  /** Further members of a reply. A body may hold them too, so that a reply can be sent back. */
  extra?: {
    shape: z.ZodRawShape;
    of(entry: ConfigEntry<Doc>, actor: Actor): object | Promise<object>;
  };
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

/** A document's schema with the members that Backlot adds, which every reply has. */
function withAdded(schema: z.ZodType, added: z.ZodObject, io: 'input' | 'output'): JsonSchema {
  const { additionalProperties, required = [], ...document } = jsonSchema(schema, io);
  const members = Object.entries(added.shape).map(
    ([name, member]: [string, z.ZodType]) =>
      [name, { ...jsonSchema(member, 'output'), readOnly: true }] as const,
  );
  const properties = { ...document.properties, ...Object.fromEntries(members) };
  return io === 'input'
    ? { ...document, properties, required, additionalProperties }
    : { ...document, properties, required: [...required, ...Object.keys(added.shape)] };
}

/** `list` is the `GET` of the collection; the others serve one document. */
export function configRoutes<Doc extends object>(
  kind: ConfigKind<Doc>,
  options: Options<Doc>,
): Record<'list' | 'GET' | 'PUT' | 'DELETE', RouteHandler> {
  const { tag, extra, save, nameOf = (call) => call.param('name') } = options;
  const readers = [kind.readPermission, kind.managePermission].flat();
  const permission = readers.includes('signed-in')
    ? 'signed-in'
    : [...new Set(readers.filter((name) => name !== 'signed-in'))];
  const added = bookkeeping.extend(extra?.shape ?? {});
  const entrySchema = (): JsonSchema => withAdded(kind.schema, added, 'output');

  async function toBody(entry: ConfigEntry<Doc>, actor: Actor): Promise<{ version: number }> {
    const { name, data, ...rest } = entry;
    return { name, ...data, ...(await extra?.of(entry, actor)), ...rest };
  }

  function toDocument(body: unknown): unknown {
    if (typeof body !== 'object' || body === null || Array.isArray(body)) return body;
    const own = Object.entries(body).filter(([key]) => !Object.hasOwn(added.shape, key));
    return Object.fromEntries(own);
  }

  return {
    list: apiRoute(
      {
        ...{ tag, permission, query: pageQuery },
        summary: `List every ${kind.noun}, in name order`,
        openapi() {
          const items = { type: 'array', items: entrySchema() } as const;
          const properties = { items, nextCursor: jsonSchema(z.string().nullable(), 'output') };
          return { reply: { type: 'object', properties, required: Object.keys(properties) } };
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
        ...{ tag, permission, versioned: true },
        summary: `Get one ${kind.noun}`,
        openapi: () => ({ reply: entrySchema() }),
      },
      async (call) => {
        const entry = getConfig(kind, call.actor, nameOf(call));
        return versionedResponse(await toBody(entry, call.actor));
      },
    ),
    PUT: apiRoute(
      {
        ...{ tag, permission: kind.managePermission, versioned: true, creates: true },
        dryRun: true,
        summary: `Create or replace one ${kind.noun}`,
        openapi: () => ({
          requestBody: {
            required: true,
            ...jsonContent(withAdded(save?.schema ?? kind.schema, added, 'input')),
          },
          reply: entrySchema(),
        }),
      },
      async (call) => {
        const { actor, request } = call;
        const data = toDocument(await readJson(request));
        const input = { name: nameOf(call), data, version: versionToReplace(request) };
        const { entry, status } = await (save?.run(actor, input) ?? saveConfig(kind, actor, input));
        return versionedResponse(await toBody(entry, actor), status === 'created');
      },
    ),
    DELETE: apiRoute(
      {
        ...{ tag, permission: kind.managePermission, versioned: true },
        dryRun: true,
        summary: `Delete one ${kind.noun}, or revert it to its default`,
        query: z.object({
          replacement: z.string().optional().describe('Takes its place wherever it is used.'),
          revoke: flag
            .optional()
            .describe('Revokes the OAuth2 grants that go with a client or a site.'),
        }),
      },
      async (call) => {
        const version = expectedVersion(call.request);
        await deleteConfig(kind, call.actor, { name: nameOf(call), version, ...call.query });
      },
    ),
  };
}
