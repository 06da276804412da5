import { randomUUID } from 'node:crypto';
import { db } from './database/db';
import { log } from './log';

export interface Lease {
  /** Starts the lifetime again. False means that the lease ran out and another has it. */
  extend(): Promise<boolean>;
  /** Never fails: a lease that cannot be released runs out. */
  release(): Promise<void>;
}

/** Takes a named lock across all processes, or gives null while another holds it. */
export async function acquireLease(name: string, lifetimeMs: number): Promise<Lease | null> {
  const holder = randomUUID();
  const now = Date.now();
  const taken = await db().$executeRaw`
    INSERT INTO "Lease" ("name", "holder", "expiresAt")
    VALUES (${name}, ${holder}, ${now + lifetimeMs})
    ON CONFLICT ("name") DO UPDATE
    SET "holder" = excluded."holder", "expiresAt" = excluded."expiresAt"
    WHERE "Lease"."expiresAt" <= ${now}`;
  if (taken === 0) return null;
  const where = { name, holder };
  return {
    async extend() {
      const data = { expiresAt: Date.now() + lifetimeMs };
      return (await db().lease.updateMany({ where, data })).count > 0;
    },
    async release() {
      try {
        await db().lease.deleteMany({ where });
      } catch (err) {
        log().warn({ err, lease: name }, 'Could not release a lease');
      }
    },
  };
}

export async function dropExpiredLeases(): Promise<void> {
  await db().lease.deleteMany({ where: { expiresAt: { lt: Date.now() - 60 * 60_000 } } });
}
