/**
 * Runs `backlot serve` in this process, so that signals reach the server itself.
 * @param {string[]} flags
 * @returns {Promise<void>}
 */
export async function serve(flags) {
  process.argv.splice(2, 0, 'serve', ...flags);
  await import(new URL('../../bin/backlot.mjs', import.meta.url).href);
}
