import { pathToFileURL } from 'node:url';
import { createClient, type Client, type Config } from '@libsql/client';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import { codeOf } from '@/lib/platform/errors';

/** `timeout` is how long SQLite waits for another process's write. */
function configFor(file: string): Config {
  return { url: pathToFileURL(file).href, timeout: 10_000 };
}

/** A plain connection, for work that Prisma cannot do. */
export function connectSqlite(file: string): Client {
  return createClient(configFor(file));
}

/** Whether another process, such as a server, has the database open. */
export async function isInUse(file: string): Promise<boolean> {
  let client: Client | undefined;
  try {
    client = createClient({ ...configFor(file), timeout: 0 });
    // In WAL mode every open connection holds a shared lock, so the exclusive one tells. Closing
    // frees it only at a garbage collection; the reads before and after let it go at once.
    const read = 'SELECT count(*) FROM sqlite_master';
    await client.executeMultiple(
      `${read}; PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE; COMMIT;
       PRAGMA locking_mode = NORMAL; ${read}`,
    );
    return false;
  } catch (error) {
    return codeOf(error) === 'SQLITE_BUSY';
  } finally {
    client?.close();
  }
}

/** The first column of a query's rows, as text. */
export async function column(client: Client, sql: string, ...args: string[]): Promise<string[]> {
  return (await client.execute({ sql, args })).rows.map((row) => String(row[0]));
}

/** After these SQLite may have ended the transaction, or left the failed statement running. */
const spoilsConnection = /^SQLITE_(BUSY|LOCKED|FULL|IOERR|NOMEM|CANTOPEN|READONLY)/;

/**
 * libsql gives each transaction a connection of its own and never closes it, so file handles pile
 * up until a garbage collection. Prisma's adapter already keeps all other queries waiting while a
 * transaction is open, so one connection can do everything.
 */
function onOneConnection(client: Client): Client {
  const run = client.execute.bind(client);
  let generation = 0;

  const execute: Client['execute'] = async (statement: Parameters<typeof run>[0] | object) => {
    try {
      return await run(statement as string);
    } catch (error) {
      if (spoilsConnection.test(codeOf(error) ?? '')) {
        generation++;
        await run('ROLLBACK').catch(() => undefined);
        await client.reconnect();
      }
      throw error;
    }
  };

  async function transaction() {
    await execute('BEGIN IMMEDIATE');
    const began = generation;
    const within = async (statement: string) => {
      // On the next connection it would commit by itself, without the rest.
      if (generation !== began) throw new Error('SQLite has rolled this transaction back.');
      return execute(statement);
    };
    const rollback = () => within('ROLLBACK').catch(() => undefined);
    const commit = () =>
      within('COMMIT').catch(async (error: unknown) => {
        await rollback();
        throw error;
      });
    return { execute: within, commit, rollback };
  }

  return Object.assign(client, { execute, transaction });
}

class OneConnectionAdapter extends PrismaLibSql {
  override createClient(config: Config): Client {
    return onOneConnection(createClient(config));
  }
}

/** Not the better-sqlite3 adapter: it lets a write join, and roll back with, a stranger's transaction. */
export function sqliteAdapter(file: string): PrismaLibSql {
  return new OneConnectionAdapter(configFor(file));
}
