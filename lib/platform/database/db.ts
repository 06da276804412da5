import { AsyncLocalStorage } from 'node:async_hooks';
import type { Prisma, PrismaClient } from '@/.generated/sqlite/client';
import { processWide } from '@/lib/platform/process-wide';

export type * as Rows from '@/.generated/sqlite/client';
export type { Prisma };

export interface OpenTransaction {
  client: Prisma.TransactionClient;
  /** The revision that this transaction's changes will carry. */
  revision: number;
  changes: { topic: string; subject: string }[];
  afterCommit: (() => void | Promise<void>)[];
  /** Work started inside a transaction can outlive it, and must then use the database itself. */
  finished: boolean;
  /** A dry run stands in for a transaction, but holds no lock and stores nothing. */
  isDryRun?: boolean;
}

export const connection = processWide('database', () => ({
  client: undefined as PrismaClient | undefined,
  transactions: new AsyncLocalStorage<OpenTransaction>(),
}));

export function openTransaction(): OpenTransaction | undefined {
  const open = connection().transactions.getStore();
  return open?.finished ? undefined : open;
}

export function rootClient(): PrismaClient {
  const { client } = connection();
  if (!client) throw new Error('The database is not open. Start Backlot with `backlot serve`.');
  return client;
}

/** The database, or the surrounding `transaction()` when there is one. */
export function db(): Prisma.TransactionClient {
  return openTransaction()?.client ?? rootClient();
}
