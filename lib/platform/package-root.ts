import path from 'node:path';

/**
 * A path inside Backlot's own folder, a clone or the installed package. Bundling moves modules
 * about, so the launcher records the folder; tests and scripts run from it.
 */
export function packagePath(...segments: string[]): string {
  return path.join(
    /* turbopackIgnore: true */ process.env.BACKLOT_PACKAGE_ROOT ?? process.cwd(),
    ...segments,
  );
}
