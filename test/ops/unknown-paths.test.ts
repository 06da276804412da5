import { expect, it } from 'vitest';
import { useServer } from '@/test/support/use-server';

const server = useServer();

it.each([
  '/styles',
  '/styles/x',
  '/files',
  '/files/public',
  '/sites/default/files',
  '/api',
  '/ofrep',
  '/ofrep/v1',
])('answers %s with a problem document', async (path) => {
  const reply = await fetch(server.url + path);
  expect(reply.status).toBe(404);
  expect(reply.headers.get('content-type')).toBe('application/problem+json');
});

it('keeps a page for an address that a person mistyped', async () => {
  const reply = await fetch(`${server.url}/stylesheet`);
  expect(reply.status).toBe(404);
  expect(reply.headers.get('content-type')).toMatch(/^text\/html/);
});
