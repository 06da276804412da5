import fs from 'node:fs';
import { createClient } from '@libsql/client';
import { describe, expect, it } from 'vitest';
import { migrationsOf, schemaFor } from '@/scripts/steps/generate.mjs';
import { sqlBetween } from '@/scripts/steps/schema-engine.mjs';
import { provisionBackends, runSql } from '@/test/support/backends';

/** Each runs scripts on an empty database, and lists the columns, indexes and keys that result. */
const catalogues = {
  async sqlite(scripts: string[]) {
    const database = createClient({ url: ':memory:' });
    for (const script of scripts) await database.executeMultiple(script);
    const { rows } = await database.execute(`
      SELECT json_array(t.name, c.name, c.type, c."notnull", c.dflt_value, c.pk,
        c.pk AND t.sql LIKE '%AUTOINCREMENT%') AS line
      FROM sqlite_master t, pragma_table_info(t.name) c WHERE t.type = 'table'
      UNION SELECT json_array(t.name, k."from", k."table", k."to", k.on_update, k.on_delete)
      FROM sqlite_master t, pragma_foreign_key_list(t.name) k WHERE t.type = 'table'
      UNION SELECT sql FROM sqlite_master WHERE type <> 'table' AND sql NOT NULL ORDER BY 1`);
    return rows.map(({ line }) => line);
  },

  async postgresql(scripts: string[]) {
    const { env, dispose } = await provisionBackends();
    await dispose();
    for (const script of scripts) await runSql(env.DATABASE_URL, script);
    const rows = await runSql(
      env.DATABASE_URL,
      `SELECT concat_ws(' ', table_name, column_name, data_type, character_maximum_length,
         datetime_precision, is_nullable, column_default) AS line
       FROM information_schema.columns WHERE table_schema = 'public'
       UNION SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'
       UNION SELECT conrelid::regclass || ' ' || pg_get_constraintdef(oid)
       FROM pg_constraint WHERE connamespace = 'public'::regnamespace ORDER BY 1`,
    );
    return rows.map(({ line }) => line);
  },
};

describe.each(Object.entries(catalogues))('the migrations for %s', (provider, catalogueOf) => {
  const { scripts, reached } = migrationsOf(provider);
  const to = schemaFor(provider);

  it('give the database that the schema describes, and one index less would show', async () => {
    const wanted = await catalogueOf([await sqlBetween(provider, { to })]);
    expect(await catalogueOf(scripts)).toEqual(wanted);
    expect(await catalogueOf([...scripts, 'DROP INDEX "User_email_key"'])).not.toEqual(wanted);
  });

  it('leave nothing for `npm run migration` to write', async () => {
    const from = fs.readFileSync(reached, 'utf8');
    expect(await sqlBetween(provider, { from, to })).toBe('-- This is an empty migration.\n');
  });
});
