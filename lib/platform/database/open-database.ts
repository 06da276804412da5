import type { PrismaClient } from '@/.generated/sqlite/client';
import type { DatabaseLocation } from '@/lib/platform/settings';

/** Only the server's own bundle calls this, so Next's bundles hold no database driver. */
export async function openDatabase(location: DatabaseLocation): Promise<PrismaClient> {
  if (location.provider === 'sqlite') {
    const { sqliteAdapter } = await import('./sqlite');
    const { PrismaClient } = await import('@/.generated/sqlite/client');
    return new PrismaClient({ adapter: sqliteAdapter(location.file) });
  }
  const { postgresAdapter } = await import('./postgres');
  const { PrismaClient } = await import('@/.generated/postgresql/client');
  const client = new PrismaClient({ adapter: await postgresAdapter(location.url) });
  // The twin has the same models; SQLite's types are the subset that both support.
  return client as unknown as PrismaClient;
}
