// Prisma's schema engine as WebAssembly. Its command would download a native one instead.
import fs from 'node:fs';
import path from 'node:path';
import { bindMigrationAwareSqlAdapterFactory } from '@prisma/driver-adapter-utils';
import * as bindings from '@prisma/schema-engine-wasm/schema_engine_bg';
import { root } from './run.mjs';

const wasm = path.join(root, 'node_modules/@prisma/schema-engine-wasm/schema_engine_bg.wasm');
const { instance } = await WebAssembly.instantiate(fs.readFileSync(wasm), {
  './schema_engine_bg.js': /** @type {WebAssembly.ModuleImports} */ (bindings),
});
bindings.__wbg_set_wasm(instance.exports);
/** @type {() => void} */ (instance.exports.__wbindgen_start)();

/**
 * The engine insists on a database, though comparing two schemas reads nothing from it.
 * @param {string} provider
 * @returns {object}
 */
function noDatabase(provider) {
  /** @type {{ provider: 'sqlite' | 'postgres', adapterName: string }} */
  const about = { provider: provider === 'sqlite' ? 'sqlite' : 'postgres', adapterName: 'none' };
  const connect = async () => ({
    ...about,
    queryRaw: async () => ({ columnNames: [], columnTypes: [], rows: [] }),
    executeRaw: async () => 0,
    executeScript: async () => {},
    startTransaction: () => Promise.reject(new Error('There is no database.')),
    dispose: async () => {},
  });
  return bindMigrationAwareSqlAdapterFactory({ ...about, connect, connectToShadowDb: connect });
}

/**
 * The SQL that takes a database from one schema, or from nothing, to another.
 * @param {string} provider
 * @param {{ from?: string, to: string }} schemas
 * @returns {Promise<string>}
 */
export async function sqlBetween(provider, { from, to }) {
  /** @type {(content?: string) => import('@prisma/schema-engine-wasm').DiffTarget} */
  const target = (content) =>
    content ? { tag: 'schemaDatamodel', files: [{ path: 'schema', content }] } : { tag: 'empty' };
  const engine = await bindings.SchemaEngine.new(
    { datamodels: [['schema', to]] },
    () => {},
    noDatabase(provider),
  );
  const { stdout } = await engine.diff({
    ...{ from: target(from), to: target(to), script: true, exitCode: null },
    filters: { externalTables: [], externalEnums: [] },
  });
  // The tables go wherever the connection's search path says.
  return `${stdout?.replace(/-- CreateSchema\n.*\n\n/, '').trimEnd()}\n`;
}
