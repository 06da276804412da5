import type { Client as Sqlite } from '@libsql/client';
import type { Client as Postgres } from 'pg';
import { migrate } from '@/lib/platform/database/migrate';
import { connectPostgres } from '@/lib/platform/database/postgres';
import { column, connectSqlite } from '@/lib/platform/database/sqlite';
import { BacklotError } from '@/lib/platform/errors';

/** Each table after those that it refers to. */
async function tablesInOrder(source: Sqlite): Promise<string[]> {
  const ordered = new Set<string>();
  async function visit(table: string): Promise<void> {
    const targets = await column(source, 'SELECT "table" FROM pragma_foreign_key_list(?)', table);
    for (const target of targets) if (target !== table) await visit(target);
    ordered.add(table);
  }
  const all = "SELECT name FROM sqlite_master WHERE type = 'table' AND name GLOB '[A-Z]*'";
  for (const table of await column(source, all)) await visit(table);
  return [...ordered];
}

/** PostgreSQL turns JSON into a row by the table's own types, which covers dates and booleans. */
async function copyTable(source: Sqlite, target: Postgres, table: string): Promise<number> {
  const select = `SELECT rowid AS _position, * FROM "${table}" WHERE rowid > ? ORDER BY rowid LIMIT 500`;
  const insert = `INSERT INTO "${table}" SELECT * FROM json_populate_recordset(NULL::"${table}", $1)`;
  let copied = 0;
  for (let after = -1; ;) {
    const { rows } = await source.execute({ sql: select, args: [after] });
    if (rows.length === 0) return copied;
    await target.query(insert, [JSON.stringify(rows)]);
    copied += rows.length;
    after = Number(rows.at(-1)?._position);
  }
}

/** Counters go on from where SQLite's stood. */
async function copyCounters(source: Sqlite, target: Postgres): Promise<void> {
  const { rows } = await source.execute(
    'SELECT s.name, c.name, s.seq FROM sqlite_sequence s, pragma_table_info(s.name) c WHERE c.pk',
  );
  const set = 'SELECT setval(pg_get_serial_sequence(quote_ident($1), $2), $3::bigint + 1, false)';
  for (const row of rows) await target.query(set, Array.from(row));
}

const unused = '"Revision" WHERE "value" = 0';

function inUse(): BacklotError {
  const detail =
    'The database at DATABASE_URL holds an instance already. Give an empty one, or add --files-only.';
  return new BacklotError('conflict', 'exists', detail);
}

/** Gives a PostgreSQL database its tables, and refuses one that is in use. */
export async function prepareTarget(url: string): Promise<void> {
  await migrate({ provider: 'postgresql', url });
  const target = await connectPostgres(url);
  const { rowCount } = await target.query(`SELECT 1 FROM ${unused}`).finally(() => target.end());
  if (rowCount === 0) throw inUse();
}

/** Copies a SQLite database into a prepared one, all or nothing. Gives the number of rows. */
export async function copyRows(file: string, url: string, without: string[]): Promise<number> {
  await migrate({ provider: 'sqlite', file });
  const target = await connectPostgres(url);
  const source = connectSqlite(file);
  try {
    await target.query('BEGIN');
    // A node may have started on it while the files were copied.
    if ((await target.query(`DELETE FROM ${unused}`)).rowCount === 0) throw inUse();
    let copied = 0;
    for (const table of await tablesInOrder(source)) {
      if (!without.includes(table)) copied += await copyTable(source, target, table);
    }
    await copyCounters(source, target);
    await target.query('COMMIT');
    return copied;
  } finally {
    source.close();
    await target.end();
  }
}
