// Writes the next migration for both databases: `npm run migration -- add_colour`.
import fs from 'node:fs';
import path from 'node:path';
import { generate, providers, schemaFor } from './steps/generate.mjs';
import { root, runTool } from './steps/run.mjs';

const name = process.argv[2] ?? '';
if (!/^[a-z]\w*$/.test(name)) {
  console.error('Name the migration: npm run migration -- add_colour');
  process.exit(1);
}

await generate();
for (const provider of providers) {
  const folder = path.join(root, 'prisma/migrations', provider);
  fs.mkdirSync(folder, { recursive: true });
  const count = fs.readdirSync(folder).filter((entry) => /^\d+_/.test(entry)).length;
  // The schema as the migrations so far leave it. Comparing with it needs no running database.
  const reached = path.join(folder, 'reached.prisma');
  const from = count > 0 ? ['--from-schema', reached] : ['--from-empty'];
  const sql = runTool(
    'prisma',
    ['migrate', 'diff', ...from, '--to-schema', `.generated/${provider}.prisma`, '--script'],
    { stdio: ['ignore', 'pipe', 'inherit'] },
  );
  const file = path.join(folder, `${String(count + 1).padStart(4, '0')}_${name}`, 'migration.sql');
  fs.mkdirSync(path.dirname(file));
  // The tables go wherever the connection's search path says.
  fs.writeFileSync(file, sql.replace(/-- CreateSchema\n.*\n\n/, '').trimEnd() + '\n');
  fs.writeFileSync(reached, schemaFor(provider).replace(/^\s*\/\/.*\n/gm, ''));
  console.log(`Wrote ${path.relative(root, file)}`);
}
