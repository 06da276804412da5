import { z } from 'zod';
import { expectedVersion } from '@/lib/http/config-routes';
import { apiRoute, jsonResponse, type Call } from '@/lib/http/route';
import type { Entity } from '@/lib/media/entities/entity';
import { entityBody, entityReply, siteInQuery } from '@/lib/media/entities/entity-schema';
import { getEntity } from '@/lib/media/entities/read-entities';
import { deleteEntity, saveEntity } from '@/lib/media/entities/save-entity';

const tag = 'Entities';
const keyOf = ({ param }: Call) => ({ type: param('type'), id: param('id') });
const query = z.object({ site: siteInQuery });

function reply(entity: Entity, status = 200): Response {
  return jsonResponse(entityReply.parse(entity), status, { etag: `"${entity.version}"` });
}

const ignored = z.unknown().optional().describe('Ignored, so that a reply can be sent back.');

export const GET = apiRoute(
  {
    tag,
    summary: 'Get one entity',
    permission: getEntity.permission,
    query,
    response: entityReply,
  },
  async (call) => reply(await getEntity(call.actor, { ...keyOf(call), ...call.query })),
);

export const PUT = apiRoute(
  {
    tag,
    summary: 'Create (201) or replace (200) an entity',
    permission: saveEntity.permission,
    query,
    body: entityBody.extend({ type: ignored, id: ignored, version: ignored, updatedAt: ignored }),
    response: entityReply,
  },
  async (call) => {
    const { actor, request } = call;
    const { updatedAt, ...body } = call.body;
    const version = request.headers.get('if-none-match') === '*' ? null : expectedVersion(request);
    const input = { ...body, ...keyOf(call), from: call.query.site, version };
    const { entity, created } = await saveEntity(actor, input);
    return reply(entity, created ? 201 : 200);
  },
);

export const DELETE = apiRoute(
  { tag, summary: 'Delete an entity', permission: deleteEntity.permission, query },
  (call) =>
    deleteEntity(call.actor, {
      ...keyOf(call),
      ...call.query,
      version: expectedVersion(call.request),
    }),
);
