import fs from 'node:fs';
import path from 'node:path';
import { root, runTool } from './run.mjs';
import { filesUnder, whenChanged } from './when-changed.mjs';

export const providers = ['sqlite', 'postgresql'];

/**
 * The whole schema as one text, for a database.
 * @param {string} provider
 * @returns {string}
 */
export function schemaFor(provider) {
  return filesUnder('prisma/schema')
    .map((file) => fs.readFileSync(path.join(root, file), 'utf8'))
    .join('\n')
    .replace('provider = "sqlite"', `provider = "${provider}"`)
    .replace('../../.generated/sqlite', `./${provider}`);
}

/**
 * A database's migrations, in order, and the file with the schema as they leave it.
 * @param {string} provider
 * @returns {{ folder: string, scripts: string[], reached: string }}
 */
export function migrationsOf(provider) {
  const relative = `prisma/migrations/${provider}`;
  const scripts = filesUnder(relative)
    .filter((file) => file.endsWith('/migration.sql'))
    .map((file) => fs.readFileSync(path.join(root, file), 'utf8'));
  const folder = path.join(root, relative);
  return { folder, scripts, reached: path.join(folder, 'reached.prisma') };
}

function generateClients() {
  for (const provider of providers) {
    const schema = path.join(root, '.generated', `${provider}.prisma`);
    fs.writeFileSync(schema, schemaFor(provider));
    runTool('prisma', ['generate', '--schema', schema], {
      stdio: ['ignore', 'ignore', 'pipe'],
      // Prisma would download its migration engine, which generating never runs.
      env: { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath },
    });
  }
}

/**
 * @param {string} name
 * @param {string[]} lines
 */
function writeSource(name, lines) {
  const file = path.join(root, '.generated', name);
  const source = `${lines.join('\n')}\n`;
  // A build or a check may be reading it.
  if (!fs.existsSync(file) || fs.readFileSync(file, 'utf8') !== source) {
    fs.writeFileSync(file, source);
  }
}

/** @param {string} folder */
function exportedMethods(folder) {
  const source = fs.readFileSync(path.join(root, 'app', folder, 'route.ts'), 'utf8');
  const exported = source.match(/^export (const |async |function )*(\{[^}]*\}|\w+)/gm) ?? [];
  return exported.join().match(/\b(GET|POST|PUT|PATCH|DELETE)\b/g) ?? [];
}

/** Lists the routes for the OpenAPI document and for the listener, so that none can be forgotten. */
function generateRouteLists() {
  const folders = filesUnder('app')
    .filter((file) => file.endsWith('/route.ts'))
    .map((file) => file.slice('app'.length, -'/route.ts'.length))
    .filter((folder) => !/^\/(admin|api\/auth)|unknown\]$/.test(folder));
  const methods = Object.fromEntries(folders.map((folder) => [folder, exportedMethods(folder)]));
  writeSource('route-methods.ts', [
    `export const routeMethods: Record<string, string[]> = ${JSON.stringify(methods)};`,
  ]);

  const documented = folders.filter((folder) => !folder.endsWith('/openapi.json'));
  writeSource('routes.ts', [
    ...documented.map((folder, index) => `import * as route${index} from '@/app${folder}/route';`),
    'export const routeModules: Record<string, object> = {',
    ...documented.map(
      (folder, index) => `  '${folder.replace(/\[+(?:\.{3})?(\w+)\]+/g, '{$1}')}': route${index},`,
    ),
    '};',
  ]);
}

/** @returns {Promise<void>} */
export async function generate() {
  fs.mkdirSync(path.join(root, '.generated'), { recursive: true });
  const inputs = ['prisma/schema', 'package-lock.json'];
  await whenChanged({ stamp: '.generated/stamp', inputs }, generateClients);
  generateRouteLists();
}
