import { findProgram } from './find-program.mjs';
import { run, toolPath } from './run.mjs';
import { installSystemPackages } from './system-packages.mjs';

/**
 * A Chromium on PATH, which is preferred because Playwright cannot download its own everywhere.
 * The headless shell comes first: it opens a page at a fraction of the cost.
 * @returns {string | undefined}
 */
export function findChromium() {
  return ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome']
    .map((name) => findProgram(name))
    .find(Boolean);
}

/** @returns {void} */
export function installBrowser() {
  if (findChromium()) return;
  console.log('Installing a browser for the tests…');
  if (installSystemPackages(['chromium-headless-shell', 'fonts-liberation'])) return;
  run(process.execPath, [toolPath('@playwright/test', 'playwright'), 'install', 'chromium']);
}
