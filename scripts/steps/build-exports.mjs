import path from 'node:path';
import { root } from './run.mjs';
import { whenChanged } from './when-changed.mjs';

const entries = { index: 'lib/index.ts', client: 'lib/client/index.ts' };
const outdir = 'dist/exports';

/**
 * Bundles what other apps import, each entry with one file of type declarations.
 * @returns {Promise<void>}
 */
export function buildExports() {
  const inputs = ['lib', 'package-lock.json', 'scripts/steps/build-exports.mjs'];
  return whenChanged({ stamp: `${outdir}/.stamp`, inputs }, async () => {
    const esbuild = await import('esbuild');
    await esbuild.build({
      ...{ absWorkingDir: root, entryPoints: entries, outdir, bundle: true },
      ...{ format: 'esm', platform: 'neutral', target: 'es2022', packages: 'external' },
    });

    const { rollup } = await import('rollup');
    const { dts } = await import('rollup-plugin-dts');
    const declarations = await rollup({
      input: Object.fromEntries(
        Object.entries(entries).map(([name, file]) => [name, path.join(root, file)]),
      ),
      external: (id) => /^(?!@\/|\.)/.test(id) && !path.isAbsolute(id),
      plugins: [dts({ compilerOptions: { incremental: false, paths: { '@/*': [`${root}*`] } } })],
      // An import that is not found would silently become `any` for the package's users.
      onwarn(warning) {
        if (warning.code === 'UNRESOLVED_IMPORT') throw new Error(warning.message);
      },
    });
    await declarations.write({ dir: path.join(root, outdir) });
  });
}
