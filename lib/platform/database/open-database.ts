import { pathToFileURL } from 'node:url';
import type { PrismaClient } from '@/.generated/sqlite/client';
import { log } from '@/lib/platform/log';
import type { DatabaseLocation } from '@/lib/platform/settings';

/** How long SQLite waits for another process's write. */
export const busyTimeoutMs = 10_000;

/** Only the server's own bundle calls this, so Next's bundles hold no database driver. */
export async function openDatabase(location: DatabaseLocation): Promise<PrismaClient> {
  if (location.provider === 'sqlite') {
    // Not the better-sqlite3 adapter: it lets a write join, and roll back with, a stranger's transaction.
    const { PrismaLibSql } = await import('@prisma/adapter-libsql');
    const { PrismaClient } = await import('@/.generated/sqlite/client');
    const url = pathToFileURL(location.file).href;
    return new PrismaClient({ adapter: new PrismaLibSql({ url, timeout: busyTimeoutMs }) });
  }
  const { PrismaPg } = await import('@prisma/adapter-pg');
  const { PrismaClient } = await import('@/.generated/postgresql/client');
  const adapter = new PrismaPg(
    { connectionString: location.url, connectionTimeoutMillis: 3000, query_timeout: 30_000 },
    { onPoolError: (err) => log().warn({ err }, 'An idle database connection was lost') },
  );
  // The twin has the same models; SQLite's types are the subset that both support.
  return new PrismaClient({ adapter }) as unknown as PrismaClient;
}
