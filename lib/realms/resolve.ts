import { z } from 'zod';
import { requirePermission, type Actor } from '@/lib/access/actor';
import { forbidden } from '@/lib/platform/errors';
import type { Json } from '@/lib/platform/schemas';
import {
  assertContextInScope,
  contextFromQuery,
  effectiveContext,
  hostMatchOf,
  layersFor,
  type ContextSource,
  type RealmContext,
} from './context';
import { readsValues } from './read-layers';
import type { Values } from './schemas';
import { candidatesFor, keyOf, mergeLayers, type Candidate, type Layer } from './stack';
import { realmState } from './state';

export interface Explanation {
  winner: Candidate<Json>;
  /** Strongest first. */
  beaten: Candidate<Json>[];
}

export interface Resolution {
  context: RealmContext;
  values: Values;
  explain?: Record<string, Explanation>;
  /** With `explain`, where the host chose the site. Null if it fell to the default site. */
  hostPattern?: string | null;
}

const candidateSchema = z.object({
  realm: z.string(),
  key: z.string(),
  weight: z.number(),
  value: z.unknown(),
});

export const resolutionSchema = z.object({
  context: z.record(z.string(), z.string()).describe('With the site of a host, and its language.'),
  values: z.record(z.string(), z.unknown()),
  explain: z
    .record(z.string(), z.object({ winner: candidateSchema, beaten: z.array(candidateSchema) }))
    .optional(),
  hostPattern: z
    .string()
    .nullish()
    .describe(
      'With `explain`: the pattern by which the host chose the site; null for the default site.',
    ),
});

/** The context that a caller asks for, and its layers, if the caller may read them. */
export function readableLayers(
  actor: Actor,
  source: ContextSource,
): { context: RealmContext; layers: Layer<Json>[] } {
  requirePermission(actor, readsValues);
  const asked = contextFromQuery(source);
  assertContextInScope(actor, asked);
  if (actor.sites !== null && keyOf(asked, 'site') === undefined) {
    const sites = actor.sites.join(', ') || 'no site';
    throw forbidden(
      `Your access is limited to ${sites}. Name the site, or a host of it, in the context.`,
    );
  }
  const state = realmState();
  return { context: effectiveContext(asked, state), layers: layersFor(asked, state) };
}

function explainAll(layers: Layer<Json>[], names: string[]): Record<string, Explanation> {
  return Object.fromEntries(
    names.flatMap((name) => {
      const [winner, ...beaten] = candidatesFor(layers, name);
      return winner ? [[name, { winner, beaten }]] : [];
    }),
  );
}

/** Every variable's value in a context. It reads memory alone. */
export function resolve(actor: Actor, source: ContextSource, explain = false): Resolution {
  const { context, layers } = readableLayers(actor, source);
  const values = Object.fromEntries(mergeLayers(layers));
  if (!explain) return { context, values };
  const match = hostMatchOf(source);
  return {
    context,
    values,
    explain: explainAll(layers, Object.keys(values)),
    ...(match && { hostPattern: match.pattern ?? null }),
  };
}
