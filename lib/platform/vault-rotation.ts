import { db } from './database/db';
import { BacklotError } from './errors';
import { rootSecret } from './root-secret';
import { transaction } from './transaction';
import { addVaultKey, currentKeyId, opensVault, seal, unseal } from './vault';

interface SealedRow {
  id: string;
  sealed: string;
}

/** A Prisma model whose `sealed` column was sealed at the place `id`. */
export interface SealedTable {
  findMany(query: {
    where: { id: { gt: string }; NOT: { sealed: { startsWith: string } } };
    orderBy: { id: 'asc' };
    take: number;
  }): Promise<SealedRow[]>;
  updateMany(query: { where: { id: string }; data: { sealed: string } }): Promise<unknown>;
  deleteMany(): Promise<{ count: number }>;
}

/** A function, because inside a transaction `db()` is that transaction. */
export type SealedTables = (() => SealedTable)[];

async function resealBatch(table: SealedTable, after: string): Promise<SealedRow[]> {
  const rows = await table.findMany({
    where: { id: { gt: after }, NOT: { sealed: { startsWith: `${currentKeyId()}.` } } },
    orderBy: { id: 'asc' },
    take: 100,
  });
  for (const { id, sealed } of rows) {
    await table.updateMany({ where: { id }, data: { sealed: seal(await unseal(sealed, id), id) } });
  }
  return rows;
}

/**
 * Moves every sealed value to a new key and drops the old keys. Servers go on meanwhile: they seal
 * with the new key from the first step, and the batches are short. Broken off, it can be run again.
 */
export async function rotateVault(tables: SealedTables): Promise<number> {
  await transaction(addVaultKey);
  const newId = await transaction(async () => currentKeyId());
  let count = 0;
  for (const table of tables) {
    for (let after: string | undefined = ''; after !== undefined;) {
      const from: string = after;
      const rows = await transaction(() => resealBatch(table(), from));
      count += rows.length;
      after = rows.at(-1)?.id;
    }
  }
  await db().vaultKey.deleteMany({ where: { id: { lt: newId } } });
  return count;
}

/** For a lost root secret: forgets all that it protected. The next start makes a new key. */
export function resetVault(tables: SealedTables): Promise<number> {
  return transaction(async () => {
    if (opensVault(rootSecret(), await db().vaultKey.findMany())) {
      const detail =
        'The secret is not lost: the one in use opens this database. Nothing was forgotten.';
      throw new BacklotError('conflict', 'secret_not_lost', detail);
    }
    let count = 0;
    for (const table of tables) count += (await table().deleteMany()).count;
    await db().vaultKey.deleteMany();
    return count;
  });
}
