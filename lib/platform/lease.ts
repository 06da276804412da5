import { randomUUID } from 'node:crypto';
import { db, type Prisma } from './database/db';
import { log } from './log';

export interface Lease {
  /** Starts the lifetime again. False means that the lease ran out and another has it. */
  extend(): Promise<boolean>;
  /** Never fails: a lease that cannot be released runs out. */
  release(): Promise<void>;
}

/** The lock beneath `withLease`, which features use. It gives null while another holds the name. */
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

export type Leased<T> = { held: true; value: T } | { held: false };

/**
 * Runs `work` under a named lock across all processes, unless another holds it. The lease is renewed
 * until the work ends, so `lifetimeMs` is only how long a killed process keeps others waiting. `lost`
 * is aborted when the lease could not be renewed in time, after which another process may hold it.
 */
export async function withLease<T>(
  name: string,
  lifetimeMs: number,
  work: (lost: AbortSignal) => Promise<T>,
): Promise<Leased<T>> {
  const lease = await acquireLease(name, lifetimeMs);
  if (!lease) return { held: false };
  const lost = new AbortController();
  // This comes a little early, so that the work can stop before another process starts it.
  const expiry = setTimeout(() => lost.abort(), lifetimeMs * 0.9).unref();
  const renewal = setInterval(() => {
    lease.extend().then(
      (isHeld) => (isHeld ? expiry.refresh() : lost.abort()),
      // The next renewal may reach the database again.
      () => undefined,
    );
  }, lifetimeMs / 3);
  try {
    return { held: true, value: await work(lost.signal) };
  } finally {
    clearInterval(renewal);
    clearTimeout(expiry);
    await lease.release();
  }
}

export async function isLeaseHeld(name: string): Promise<boolean> {
  return (await db().lease.count({ where: { name, expiresAt: { gt: Date.now() } } })) > 0;
}

/** The names that begin with `prefix` and are held now. Unlike trying to take them, it only reads. */
export async function heldLeases(prefix: string): Promise<Set<string>> {
  const where = { name: { startsWith: prefix }, expiresAt: { gt: Date.now() } };
  const rows = await db().lease.findMany({ where, select: { name: true } });
  return new Set(rows.map(({ name }) => name));
}

export function oldLeases(): Prisma.LeaseWhereInput {
  return { expiresAt: { lt: Date.now() - 60 * 60_000 } };
}
