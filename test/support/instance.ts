import { afterAll, beforeAll, expect } from 'vitest';
import { systemActor, type Actor } from '@/lib/access/actor';
import { isBacklotError, type BacklotError } from '@/lib/platform/errors';
import { boot, shutDown } from '@/lib/runtime/boot';
import { provisionBackends } from './backends';

export const admin = systemActor('Test');

/** An actor with every permission and site, except as given. */
export function actorWith(limits: Partial<Actor>): Actor {
  return { ...admin, type: 'user', id: 'limited', label: 'limited@example.org', ...limits };
}

/** Boots Backlot in this process on empty data, for the tests of one file or `describe`. */
export function useInstance(env: Record<string, string> | (() => Record<string, string>) = {}) {
  let backends: Awaited<ReturnType<typeof provisionBackends>>;
  const before = { ...process.env };
  beforeAll(async () => {
    backends = await provisionBackends();
    const given = typeof env === 'function' ? env() : env;
    Object.assign(process.env, { BACKLOT_LOG_LEVEL: 'error' }, backends.env, given);
    await boot();
  });
  afterAll(async () => {
    await shutDown();
    await backends.dispose();
    for (const name of Object.keys(process.env)) if (!(name in before)) delete process.env[name];
    Object.assign(process.env, before);
  });
}

/** The error that the work must end in. */
export async function refusal(work: Promise<unknown> | (() => unknown)): Promise<BacklotError> {
  try {
    await (typeof work === 'function' ? work() : work);
  } catch (error) {
    if (isBacklotError(error)) return error;
    throw error;
  }
  return expect.unreachable('It was not refused.');
}
