import { z } from 'zod';
import { apiRoute, type Call } from '@/lib/http/route';
import { expectedVersion, versionedResponse, versionToReplace } from '@/lib/http/versions';
import type { Entity } from '@/lib/media/entities/entity';
import { entityBody, entityReply, siteInQuery } from '@/lib/media/entities/entity-schema';
import { getEntity } from '@/lib/media/entities/read-entities';
import { deleteEntity, saveEntity } from '@/lib/media/entities/save-entity';

const tag = 'Entities';
const keyOf = ({ param }: Call) => ({ type: param('type'), id: param('id') });
const query = z.object({ site: siteInQuery });

function reply(entity: Entity, created = false): Response {
  return versionedResponse(entityReply.parse(entity), created);
}

const ignored = z.unknown().optional().describe('Ignored, so that a reply can be sent back.');

export const GET = apiRoute(
  {
    tag,
    summary: 'Get one entity',
    permission: getEntity.permission,
    versioned: true,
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
    versioned: true,
    creates: true,
    query,
    body: entityBody.extend({ type: ignored, id: ignored, version: ignored, updatedAt: ignored }),
    response: entityReply,
  },
  async (call) => {
    const { actor, request } = call;
    const { updatedAt, ...body } = call.body;
    const version = versionToReplace(request);
    const input = { ...body, ...keyOf(call), from: call.query.site, version };
    const { entity, created } = await saveEntity(actor, input);
    return reply(entity, created);
  },
);

export const DELETE = apiRoute(
  { tag, summary: 'Delete an entity', permission: deleteEntity.permission, versioned: true, query },
  (call) =>
    deleteEntity(call.actor, {
      ...keyOf(call),
      ...call.query,
      version: expectedVersion(call.request),
    }),
);
