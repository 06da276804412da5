import fs from 'node:fs';
import path from 'node:path';

function read(name: string) {
  return JSON.parse(
    fs.readFileSync(path.resolve(import.meta.dirname, '../../.next', name), 'utf8'),
  );
}

/** What the build holds, as Next lists it, such as `/admin/styles/[name]`. */
export function builtPaths(type: 'page' | 'route') {
  return Object.entries<string>(read('app-path-routes-manifest.json'))
    .filter(([source, route]) => source.endsWith(`/${type}`) && !route.startsWith('/_'))
    .map(([, route]) => route)
    .sort();
}

/** Every server action in the build, with a page through which it can be called. */
export function builtActions() {
  type Entry = { exportedName: string; workers: Record<string, unknown> };
  return Object.entries<Entry>(read('server/server-reference-manifest.json').node).map(
    ([id, { exportedName, workers }]) => ({
      id,
      name: exportedName,
      page: Object.keys(workers)[0].replace(/^app|\/\([^)]*\)|\/page$/g, ''),
    }),
  );
}
