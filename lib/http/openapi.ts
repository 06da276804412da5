import { z } from 'zod';
import { settings } from '@/lib/platform/settings';
import { problemSchema } from './problem';
import type { Operation } from './route';

type JsonSchema = z.core.JSONSchema.BaseSchema;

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

function parametersOf(path: string, { query }: Operation): unknown[] {
  const inPath = [...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({
    name,
    in: 'path',
    required: true,
    schema: { type: 'string' },
  }));
  const { properties = {}, required = [] } = query ? jsonSchema(query, 'input') : {};
  const inQuery = Object.entries(properties).map(([name, schema]) => ({
    name,
    in: 'query',
    required: required.includes(name),
    schema,
  }));
  return [...inPath, ...inQuery];
}

function describe(path: string, operation: Operation): Record<string, unknown> {
  const { permission, body, response } = operation;
  const needs = permission === 'public' || permission === 'signed-in' ? [] : [permission].flat();
  const { responses, parameters, ...overrides } = operation.openapi?.() ?? {};
  return {
    summary: operation.summary,
    tags: [operation.tag],
    ...(needs.length > 0 && { description: `Needs the permission ${needs.join(' or ')}.` }),
    ...(permission === 'public' && { security: [] }),
    parameters: [...parametersOf(path, operation), ...((parameters as unknown[]) ?? [])],
    ...(body && { requestBody: jsonContent(jsonSchema(body, 'input')) }),
    responses: {
      ...(responses ?? {
        [operation.status ?? (response ? 200 : 204)]: {
          description: 'Success.',
          ...(response && jsonContent(jsonSchema(response, 'output'))),
        },
      }),
      default: { $ref: '#/components/responses/Problem' },
    },
    ...overrides,
  };
}

/** Makes the document from route modules, keyed by their OpenAPI path. */
export function openApiDocument(modules: Record<string, object>): Record<string, unknown> {
  const paths = Object.entries(modules).map(([path, handlers]) => {
    const operations = Object.entries(handlers).flatMap(([method, handler]: [string, unknown]) =>
      typeof handler === 'function' && 'operation' in handler
        ? [[method.toLowerCase(), describe(path, handler.operation as Operation)] as const]
        : [],
    );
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
