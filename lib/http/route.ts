import type { z } from 'zod';
import { requirePermission, type Actor } from '@/lib/access/actor';
import type { Requirement } from '@/lib/access/permissions';
import { dryRun } from '@/lib/config/dry-run';
import { confirmationHeader, reportHeader } from '@/lib/platform/impact-confirmation';
import { parse } from '@/lib/platform/parse';
import { requireActor } from './authenticate';
import { withConfirmation } from './confirm-impact';
import { wantsDryRun } from './dry-run-query';
import type { OpenApiMembers } from './openapi';
import { problemResponse } from './problem';
import { readJson } from './read-json';

/** Describes a route, both to run it and for the OpenAPI document. */
export interface Operation<Query = z.ZodType, Body = z.ZodType, Reply = z.ZodType> {
  summary: string;
  tag: string;
  /** Checked before the body is read. The use case checks again; usually this is its `.permission`. */
  permission: Requirement | 'public';
  query?: Query;
  /** A JSON body. Leave it out to read `request` yourself. */
  body?: Body;
  /** The reply passes through it, so a field that it does not name cannot leak. */
  response?: Reply;
  /** By default 200, or 204 without a `response`. */
  status?: number;
  /** It answers 201 in place of 200 when what it wrote is new. */
  creates?: boolean;
  /** Its reply has an `ETag`, and a change heeds `If-Match`. See `versions.ts`. */
  versioned?: boolean;
  /**
   * It takes `?dryRun=1`. With `true` the handler runs as a dry run, and the answer is its changes
   * and impact. With `'own'` the handler reads the flag from its query and answers for itself.
   */
  dryRun?: true | 'own';
  /** For what the members above cannot say, such as a multipart body. */
  openapi?: () => OpenApiMembers;
}

export interface Call<Query = unknown, Body = unknown> {
  request: Request;
  /** A decoded path parameter; the segments of a catch-all are joined by `/`. */
  param(name: string): string;
  query: Query;
  body: Body;
}

export interface RouteHandler {
  (request: Request, context: { params: Promise<unknown> }): Promise<Response>;
  operation: Operation;
}

type Outcome<Reply extends z.ZodType> = z.input<Reply> | Response;
type Handle<Given, Reply extends z.ZodType> = (
  call: Given,
) => Outcome<Reply> | Promise<Outcome<Reply>>;

export function jsonResponse(value: unknown, status = 200, headers?: HeadersInit): Response {
  const body = JSON.stringify(value);
  const response = new Response(body, { status, headers });
  // Next drops `Content-Length`; the listener restores it from this.
  response.headers.set('x-content-length', String(Buffer.byteLength(body)));
  response.headers.set('content-type', 'application/json');
  if (!response.headers.has('cache-control')) response.headers.set('cache-control', 'no-store');
  return response;
}

function toResponse(operation: Operation, outcome: unknown): Response {
  if (outcome instanceof Response) return outcome;
  if (!operation.response) return new Response(null, { status: operation.status ?? 204 });
  return jsonResponse(operation.response.parse(outcome), operation.status);
}

function route<Identity>(
  operation: Operation,
  identify: (request: Request) => Promise<Identity> | Identity,
  handle: (call: Call & Identity) => unknown,
): RouteHandler {
  async function handler(
    request: Request,
    context: { params: Promise<unknown> },
  ): Promise<Response> {
    try {
      const identity = await identify(request);
      // Next gives none to a path without parameters.
      const params = ((await context.params) ?? {}) as Partial<Record<string, string | string[]>>;
      const { query, body } = operation;
      const call: Call = {
        request,
        param: (name) => [params[name] ?? []].flat().join('/'),
        query: query && parse(query, Object.fromEntries(new URL(request.url).searchParams)),
        body: body && parse(body, await readJson(request)),
      };
      return toResponse(operation, await handle({ ...call, ...identity }));
    } catch (error) {
      return problemResponse(error, request);
    }
  }
  return Object.assign(handler, { operation });
}

/** A route for callers with an API key or the sign-in cookie. It may return a `Response` itself. */
export function apiRoute<
  Query extends z.ZodType = z.ZodUndefined,
  Body extends z.ZodType = z.ZodUndefined,
  Reply extends z.ZodType = z.ZodVoid,
>(
  operation: Operation<Query, Body, Reply> & { permission: Requirement },
  handle: Handle<Call<z.output<Query>, z.output<Body>> & { actor: Actor }, Reply>,
): RouteHandler {
  async function identify(request: Request): Promise<{ actor: Actor }> {
    const actor = await requireActor(request);
    requirePermission(actor, operation.permission);
    return { actor };
  }
  const run = handle as (call: Call & { actor: Actor }) => unknown;
  async function runAsAsked(call: Call & { actor: Actor }): Promise<unknown> {
    const { actor, request } = call;
    if (wantsDryRun(request, operation.dryRun !== undefined) && operation.dryRun === true) {
      const { value, ...answer } = await dryRun(actor, () => run(call));
      return jsonResponse(answer);
    }
    const confirmation = operation.dryRun && request.headers.get(confirmationHeader);
    if (!confirmation) return run(call);
    const { value, ...report } = await withConfirmation(actor, confirmation, () => run(call));
    const response = toResponse(operation, value);
    const impact = report.impact?.map((each) => ({ ...each, examples: [] }));
    response.headers.set(reportHeader, encodeURIComponent(JSON.stringify({ ...report, impact })));
    return response;
  }
  return route(operation, identify, runAsAsked);
}

/** A route that anyone may call. It checks its own signature or state, or calls `findActor`. */
export function publicRoute<
  Query extends z.ZodType = z.ZodUndefined,
  Body extends z.ZodType = z.ZodUndefined,
  Reply extends z.ZodType = z.ZodVoid,
>(
  operation: Omit<Operation<Query, Body, Reply>, 'permission'>,
  handle: Handle<Call<z.output<Query>, z.output<Body>>, Reply>,
): RouteHandler {
  const open: Operation = { ...operation, permission: 'public' };
  return route(open, () => ({}), handle as (call: Call) => unknown);
}
