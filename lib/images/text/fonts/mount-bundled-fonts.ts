import path from 'node:path';
import { registerFolder } from '@/lib/media/wrappers/folders';
import { packagePath } from '@/lib/platform/package-root';
import { processWide } from '@/lib/platform/process-wide';
import { bundledFonts } from './bundled-fonts';

/** Puts the fonts of our npm dependencies behind `module://backlot/fonts/`, once. */
export const mountBundledFonts: () => void = processWide('images.bundledFonts', () => {
  // Fetched at run time, because bundlers rewrite an imported `createRequire`.
  const { resolve } = process
    .getBuiltinModule('node:module')
    .createRequire(packagePath('package.json'));
  for (const font of bundledFonts) {
    const folder = path.dirname(resolve(`${font.package}/package.json`));
    registerFolder(font.uri, path.join(/* turbopackIgnore: true */ folder, font.file));
  }
});
