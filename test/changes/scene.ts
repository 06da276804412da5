import { expect } from 'vitest';
import { builtActions } from '@/test/support/manifests';

export const summaries = (impact) => impact?.map(({ effect, summary }) => `${effect}: ${summary}`);

export const scripted = (script) => ({ type: 'text', source: 'script', script });

export const pdf = Buffer.from('%PDF-1.4\n1 0 obj\n<<>>\nendobj\ntrailer\n<<>>\n%%EOF\n');

export function formOf(content, name) {
  const form = new FormData();
  form.set('file', new Blob([content]), name);
  return form;
}

/** Short calls for the tests of changes, all over HTTP. */
export function changesOn(server) {
  const latest = async (filter = {}) =>
    (await server.ok('GET', `audit?${new URLSearchParams({ limit: '1', ...filter })}`)).items[0];
  const restore = ({ id }, body, query = '', options = undefined) =>
    server.api('POST', `history/${id}/restore${query}`, body, options);
  const undoing = { side: 'before', scope: 'change' };

  return {
    latest,
    restore,
    put: (path, body) => server.ok('PUT', path, body),
    get: (path) => server.ok('GET', path),
    variable: (name, type, value, label = name) =>
      server.ok('PUT', `variables/${name}`, { label, type, default: value }),
    site: (name, more = {}) =>
      server.ok('PUT', `sites/${name}`, { label: name, hosts: [], ...more }),
    set: (layer, set, unset = []) =>
      server.ok('PATCH', `realms/${layer.replace('/', '/keys/')}`, { set, unset }),
    values: async (layer) =>
      (await server.ok('GET', `realms/${layer.replace('/', '/keys/')}`)).values,
    user: (email, more = {}) =>
      server.ok('POST', 'users', {
        email,
        name: 'Before',
        role: 'editor',
        password: 'a long password',
        ...more,
      }),
    undo: (entry, more = {}, options = undefined) =>
      restore(entry, { ...undoing, ...more }, '', options),
    planUndo: async (entry) => (await restore(entry, undoing, '?dryRun=1')).body,

    /** Calls a route as a dry run, and checks that it stored nothing. */
    async dry(method, path, body = undefined, options = undefined) {
      const stored = async () => [`${(await server.api('GET', 'export')).bytes}`, await latest()];
      const before = await stored();
      const url = `${path}${path.includes('?') ? '&' : '?'}dryRun=1`;
      const reply = await server.api(method, url, body, options);
      expect([reply.status, await stored()], `${reply.bytes}`).toEqual([200, before]);
      return reply.body;
    },

    /** Calls a server action as a browser does, and gives its result. */
    async action(name, input, cookie) {
      const { id } = builtActions().find((each) => each.name === name);
      const { bytes } = await server.api('POST', '/admin/account', JSON.stringify([input]), {
        key: null,
        headers: { 'next-action': id, accept: 'text/x-component', origin: server.url, cookie },
      });
      return JSON.parse(/^\w+:(\{"ok":.*)$/m.exec(`${bytes}`)[1]);
    },
  };
}
