import { createHash } from 'node:crypto';
import { z } from 'zod';
import type { Actor } from '@/lib/access/actor';
import { jsonContent, jsonSchema, type OpenApiMembers } from '@/lib/http/openapi';
import { readJson } from '@/lib/http/read-json';
import { jsonResponse } from '@/lib/http/route';
import { isBacklotError } from '@/lib/platform/errors';
import type { Json } from '@/lib/platform/schemas';
import { layerName } from './keys';
import { readableLayers } from './resolve';
import { candidatesFor, globalRealm, type Layer } from './stack';
import { realmState } from './state';

const evaluationRequestSchema = z.object({
  context: z
    .record(z.string(), z.unknown())
    .nullish()
    .describe('`host`, or realms by name. Other fields, `targetingKey` among them, are ignored.'),
});

export const flagSchema = z.object({
  key: z.string(),
  value: z.unknown(),
  reason: z.enum(['STATIC', 'TARGETING_MATCH']),
  variant: z.string().describe('The layer that won, as `realm/key`.'),
});

const failureSchema = z.object({
  key: z.string().optional().describe('Where one flag was asked for.'),
  errorCode: z.enum(['PARSE_ERROR', 'INVALID_CONTEXT', 'FLAG_NOT_FOUND']),
  errorDetails: z.string(),
});

/** OFREP's request and its own answers, for the OpenAPI document. */
export function describeEvaluation(of: 'one' | 'all'): OpenApiMembers {
  const failed = jsonContent(jsonSchema(failureSchema, 'output'));
  const ifNoneMatch = { name: 'If-None-Match', in: 'header', schema: { type: 'string' } };
  return {
    parameters: of === 'all' ? [ifNoneMatch] : [],
    requestBody: jsonContent(jsonSchema(evaluationRequestSchema, 'input')),
    responses: {
      400: { description: 'The body holds no context.', ...failed },
      ...(of === 'one'
        ? { 404: { description: 'There is no such variable.', ...failed } }
        : { 304: { description: 'The flags are those of the ETag.' } }),
    },
  };
}

function evaluate(layers: Layer<Json>[], key: string): z.output<typeof flagSchema> | undefined {
  const [winner] = candidatesFor(layers, key);
  if (!winner) return undefined;
  const reason = winner.realm === globalRealm ? 'STATIC' : 'TARGETING_MATCH';
  return { key, value: winner.value, reason, variant: layerName(winner) };
}

/** OFREP has its own error body, and its clients recognise a single flag's error by `key`. */
function failure(
  status: number,
  errorCode: z.output<typeof failureSchema>['errorCode'],
  errorDetails: string,
  key?: string,
): Response {
  return jsonResponse({ key, errorCode, errorDetails }, status);
}

async function layersAsked(
  actor: Actor,
  request: Request,
  key?: string,
): Promise<Layer<Json>[] | Response> {
  let body: unknown;
  try {
    body = await readJson(request);
  } catch (error) {
    if (!isBacklotError(error, 'malformed_json')) throw error;
    return failure(400, 'PARSE_ERROR', error.message, key);
  }
  const { data } = evaluationRequestSchema.safeParse(body);
  if (!data) return failure(400, 'INVALID_CONTEXT', 'Send {"context": {"site": "…"}}, or {}.', key);
  return readableLayers(actor, data.context ?? {}).layers;
}

export async function evaluateFlag(actor: Actor, request: Request, key: string): Promise<Response> {
  const layers = await layersAsked(actor, request, key);
  if (layers instanceof Response) return layers;
  const flag = evaluate(layers, key);
  if (!flag) return failure(404, 'FLAG_NOT_FOUND', `There is no variable "${key}".`, key);
  return jsonResponse(flag);
}

export async function evaluateFlags(actor: Actor, request: Request): Promise<Response> {
  const layers = await layersAsked(actor, request);
  if (layers instanceof Response) return layers;
  const flags = [...realmState().variables.keys()].flatMap((key) => evaluate(layers, key) ?? []);
  // Clients resend their last tag even after the context changes, so it must cover the outcome.
  const etag = `"${createHash('sha256').update(JSON.stringify(flags)).digest('base64url')}"`;
  const known = (request.headers.get('if-none-match') ?? '').split(',');
  if (known.some((tag) => tag.trim().replace(/^W\//, '') === etag)) {
    return new Response(null, { status: 304, headers: { etag, 'cache-control': 'no-store' } });
  }
  return jsonResponse({ flags }, 200, { etag });
}
