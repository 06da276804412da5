import { z } from 'zod';
import { apiRoute, type Call } from '@/lib/http/route';
import { expectedVersion, versionedResponse, versionToReplace } from '@/lib/http/versions';
import type { LayerAddress } from '@/lib/realms/keys';
import { getLayer, layerViewSchema } from '@/lib/realms/read-layers';
import { layerSchema } from '@/lib/realms/schemas';
import { changeLayer, deleteLayer, layerChangeSchema, saveLayer } from '@/lib/realms/write-layers';

const tag = 'Realms';

/** What `GET` adds to the document is accepted and ignored, so that a reply can be sent back. */
const replacement = z.strictObject({ ...layerViewSchema.partial().shape, ...layerSchema.shape });

function addressOf({ param }: Call): LayerAddress {
  return { realm: param('name'), key: param('key') };
}

export const GET = apiRoute(
  {
    tag,
    summary: 'Get the overrides of one key',
    permission: getLayer.permission,
    versioned: true,
    response: layerViewSchema,
  },
  async (call) => versionedResponse(await getLayer(call.actor, addressOf(call))),
);

export const PUT = apiRoute(
  {
    tag,
    summary: 'Replace the overrides of one key, creating it (201) if it is new',
    permission: saveLayer.permission,
    dryRun: true,
    versioned: true,
    creates: true,
    body: replacement,
    response: layerViewSchema,
  },
  async (call) => {
    const { actor, body, request } = call;
    const version = versionToReplace(request);
    const { layer, created } = await saveLayer(actor, { ...body, ...addressOf(call), version });
    return versionedResponse(layer, created);
  },
);

export const PATCH = apiRoute(
  {
    tag,
    summary: 'Override and reset some variables of one key',
    permission: changeLayer.permission,
    dryRun: true,
    versioned: true,
    creates: true,
    body: layerChangeSchema,
    response: layerViewSchema,
  },
  async (call) => {
    const change = { ...call.body, ...addressOf(call), version: expectedVersion(call.request) };
    const { layer, created } = await changeLayer(call.actor, change);
    return versionedResponse(layer, created);
  },
);

export const DELETE = apiRoute(
  {
    tag,
    summary: 'Delete one key with its overrides',
    permission: deleteLayer.permission,
    dryRun: true,
    versioned: true,
  },
  (call) => deleteLayer(call.actor, { ...addressOf(call), version: expectedVersion(call.request) }),
);
