// Writes the next migration for both databases: `npm run migration -- add_colour`.
import fs from 'node:fs';
import path from 'node:path';
import { generate, migrationsOf, providers, schemaFor } from './steps/generate.mjs';
import { install } from './steps/install.mjs';
import { root } from './steps/run.mjs';

const name = process.argv[2] ?? '';
if (!/^[a-z]\w*$/.test(name)) {
  console.error('Name the migration: npm run migration -- add_colour');
  process.exit(1);
}

await install();
await generate();
// Loaded only now, because it imports packages.
const { sqlBetween } = await import('./steps/schema-engine.mjs');
for (const provider of providers) {
  const { folder, scripts, reached } = migrationsOf(provider);
  // Comparing with the schema as the migrations so far leave it needs no running database.
  const from = scripts.length > 0 ? fs.readFileSync(reached, 'utf8') : undefined;
  const sql = await sqlBetween(provider, { from, to: schemaFor(provider) });
  const number = String(scripts.length + 1).padStart(4, '0');
  const file = path.join(folder, `${number}_${name}`, 'migration.sql');
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, sql);
  fs.writeFileSync(reached, schemaFor(provider).replace(/^\s*\/\/.*\n/gm, ''));
  const isEmpty = !/^(?!--)./m.test(sql);
  const advice = '. The schema has not changed, so fill it with SQL of your own, or delete it.';
  console.log(`Wrote ${path.relative(root, file)}${isEmpty ? advice : ''}`);
}
