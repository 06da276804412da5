import { z } from 'zod';
import { dryRunSchema } from '@/lib/config/dry-run';
import { settings } from '@/lib/platform/settings';
import { dryRunQuery } from './dry-run-query';
import { problemSchema } from './problem';
import type { Operation } from './route';

export type JsonSchema = z.core.JSONSchema.BaseSchema;

/** Parts of an operation that are written out, in place of the generated ones. */
export interface OpenApiMembers {
  requestBody?: object;
  /** The schema of the usual answer, in place of `response`. */
  reply?: JsonSchema;
  /** The answer to a dry run that the route makes itself, where that is not the usual one. */
  dryRunReply?: JsonSchema;
  /** By status. Those of successes replace the usual answer; others are added to it. */
  responses?: Record<number, object>;
  /** Added to those of the path and the query. */
  parameters?: object[];
}

/** JSON Schema for OpenAPI 3.1. A recursive part, such as "any JSON", is left unconstrained. */
export function jsonSchema(schema: z.ZodType, io: 'input' | 'output'): JsonSchema {
  const { $schema, $defs, ...body } = z.toJSONSchema(schema, { io, unrepresentable: 'any' });
  const withoutReferences = JSON.stringify(body, (key, value: unknown) =>
    key === '$ref' && typeof value === 'string' ? undefined : value,
  );
  return JSON.parse(withoutReferences) as JsonSchema;
}

export function jsonContent(schema: JsonSchema): { content: Record<string, unknown> } {
  return { content: { 'application/json': { schema } } };
}

function parametersOf(method: string, path: string, operation: Operation): object[] {
  const { query, versioned, creates } = operation;
  const schema = { type: 'string' };
  const parameters: object[] = [];
  for (const [, name] of path.matchAll(/\{(\w+)\}/g)) {
    parameters.push({ name, in: 'path', required: true, schema });
  }
  const { properties = {}, required = [], ...rest } = query ? jsonSchema(query, 'input') : {};
  for (const [name, member] of Object.entries(properties)) {
    parameters.push({ name, in: 'query', required: required.includes(name), schema: member });
  }
  if (operation.dryRun === true) {
    parameters.push({
      name: 'dryRun',
      in: 'query',
      schema: jsonSchema(dryRunQuery.shape.dryRun, 'input'),
    });
  }
  // Only a context takes names that its schema does not list.
  if (rest.additionalProperties) {
    parameters.push({
      ...{ name: 'realms', in: 'query', style: 'form', explode: true },
      description: 'A key for any other realm, by its name, as in `country=spain`.',
      schema: { type: 'object', additionalProperties: schema },
    });
  }
  const header = (name: string, description: string) =>
    parameters.push({ name, in: 'header', description, schema });
  if (versioned && method !== 'get') header('If-Match', 'The ETag that this change starts from.');
  if (versioned && creates && method === 'put') header('If-None-Match', '`*` only creates.');
  return parameters;
}

function responsesOf(operation: Operation, members: OpenApiMembers): Record<string, object> {
  const { response, versioned, creates } = operation;
  const { reply = response && jsonSchema(response, 'output'), responses = {} } = members;
  const dryRunReply =
    operation.dryRun === true ? jsonSchema(dryRunSchema, 'output') : members.dryRunReply;
  const etag = { ETag: { description: 'Its version.', schema: { type: 'string' } } };
  const answer = reply && { ...jsonContent(reply), ...(versioned && { headers: etag }) };
  const usual = {
    [operation.status ?? (reply ? 200 : 204)]: { description: 'Success.', ...answer },
    ...(creates && { 201: { description: 'Created.', ...answer } }),
    // A reply keeps its one schema, so that generated clients keep their types.
    ...(dryRunReply && {
      200: {
        ...(answer ?? jsonContent(dryRunReply)),
        description: answer ? 'Success. A dry run answers as `x-dry-run` says.' : 'A dry run.',
        ...(answer && { 'x-dry-run': dryRunReply }),
      },
    }),
  };
  return {
    ...(Object.keys(responses).some((status) => status.startsWith('2')) ? {} : usual),
    ...responses,
    default: { $ref: '#/components/responses/Problem' },
  };
}

/** What a generated client calls its method: `GET /api/v1/media/{id}` is `getMediaById`. */
function operationId(method: string, path: string): string {
  const steps = path.replace(/^\/api(\/v1)?/, '').replaceAll('{', 'by-');
  const words = steps.match(/[a-z\d]+/gi) ?? [];
  return method + words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
}

function describe(method: string, path: string, operation: Operation): Record<string, unknown> {
  const { permission } = operation;
  const needs = permission === 'public' || permission === 'signed-in' ? [] : [permission].flat();
  const members = operation.openapi?.() ?? {};
  const body = operation.body && jsonSchema(operation.body, 'input');
  return {
    operationId: operationId(method, path),
    summary: operation.summary,
    tags: [operation.tag],
    ...(needs.length > 0 && { description: `Needs the permission ${needs.join(' or ')}.` }),
    ...(permission === 'public' && { security: [] }),
    parameters: [...parametersOf(method, path, operation), ...(members.parameters ?? [])],
    requestBody:
      members.requestBody ??
      (body && { required: Boolean(body.required?.length), ...jsonContent(body) }),
    responses: responsesOf(operation, members),
  };
}

/** Makes the document from route modules, keyed by their OpenAPI path. */
export function openApiDocument(modules: Record<string, object>): Record<string, unknown> {
  const paths = Object.entries(modules).map(([path, handlers]) => {
    const operations = Object.entries(handlers).flatMap(([name, handler]: [string, unknown]) => {
      if (typeof handler !== 'function' || !('operation' in handler)) return [];
      const method = name.toLowerCase();
      return [[method, describe(method, path, handler.operation as Operation)] as const];
    });
    return [path, Object.fromEntries(operations)] as const;
  });
  return {
    openapi: '3.1.0',
    info: { title: 'Backlot', version: '1', license: { name: 'MIT', identifier: 'MIT' } },
    servers: [{ url: settings().url }],
    security: [{ apiKey: [] }],
    paths: Object.fromEntries(paths.filter(([, operations]) => Object.keys(operations).length > 0)),
    components: {
      securitySchemes: { apiKey: { type: 'http', scheme: 'bearer' } },
      responses: {
        Problem: {
          description: 'An error.',
          content: { 'application/problem+json': { schema: jsonSchema(problemSchema, 'output') } },
        },
      },
    },
  };
}
