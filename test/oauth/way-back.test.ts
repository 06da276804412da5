import { expect, test } from 'vitest';
import { connect } from '@/lib/oauth/connect';
import { admin } from '@/test/support/instance';
import { authorizeUrl, backlot, browser, putClient, useScene } from './scene';

const { real } = await useScene();
const client = {
  ...real.client,
  flow: 'server-side',
  returnUris: ['https://app.example.org/done'],
};

test.each([
  ['http://127.0.0.1:3000', 'http://127.0.0.1:3000/admin?tab=1'],
  ['https://elsewhere.example.org', `${backlot}/admin?tab=1`],
])('an administrator at %s returns to %s', async (origin, expected) => {
  await putClient(client);
  const { url } = await connect(admin, { client: 'crm', returnTo: '/admin?tab=1', origin });
  expect((await browser().walk(url, { until: (next) => next.includes('/admin') })).url).toBe(
    expected,
  );
});

test('a callback or a link that is opened again links back', async () => {
  await putClient(client);
  const [person, returnTo] = [browser(), client.returnUris[0]];
  const link = await authorizeUrl({ returnTo });
  const { url: callback } = await person.walk(link, {
    until: (next) => next.includes('/authorized'),
  });
  await person.open(callback);
  for (const address of [callback, link]) {
    const response = await person.open(address, { headers: { accept: 'text/html' } });
    expect([response.status, await response.text()]).toEqual([
      400,
      expect.stringContaining(`href="${returnTo}"`),
    ]);
  }
});
