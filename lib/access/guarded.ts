import type { z } from 'zod';
import { parse } from '@/lib/platform/parse';
import { requirePermission, type Actor } from './actor';
import type { Requirement } from './permissions';

interface Definition<Schema extends z.ZodType, Output> {
  permission: Requirement;
  input: Schema;
  /** Checks the site scope, writes, and records the audit entry. */
  run(actor: Actor, input: z.output<Schema>): Output | Promise<Output>;
}

export interface UseCase<Schema extends z.ZodType, Output> {
  (actor: Actor, input: z.input<Schema>): Promise<Output>;
  permission: Requirement;
  input: Schema;
}

/** Makes a use case that checks the permission and parses its input, whichever door calls it. */
export function guarded<Schema extends z.ZodType, Output>(
  definition: Definition<Schema, Output>,
): UseCase<Schema, Output> {
  const { permission, input } = definition;
  const call = async (actor: Actor, given: z.input<Schema>): Promise<Output> => {
    requirePermission(actor, permission);
    return definition.run(actor, parse(input, given));
  };
  return Object.assign(call, { permission, input });
}
