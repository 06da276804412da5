import { test as base, expect, type Page } from '@playwright/test';
import { adminUser, TestServer, type ServerOptions } from '../../test/support/server';

/** One server on empty data for the tests of a file, which run in order. */
export function useServer(
  options?: ServerOptions | (() => ServerOptions | Promise<ServerOptions>),
) {
  const server = new TestServer();
  test.describe.configure({ mode: 'serial' });
  test.beforeAll(async () => {
    await server.open(typeof options === 'function' ? await options() : options);
  });
  test.afterAll(() => server.close());
  return server;
}

/** Opens a page, and waits until it responds to input. */
export async function visit(page: Page, url: string) {
  const response = await page.goto(url);
  await page.locator('html[data-ready]').waitFor({ state: 'attached' });
  return response;
}

/** Signs in without the form, and opens a page. */
export async function signIn(page: Page, server: TestServer, path = '/admin', user = adminUser) {
  const { cookie, error } = await server.signIn(user);
  expect(error).toBeNull();
  const [name, value] = cookie.split('=');
  await page.context().addCookies([{ name, value, url: server.url }]);
  return visit(page, server.url + path);
}

/** A test also fails on an uncaught error or a console error, apart from a refused request. */
export const test = base.extend<{ consoleErrors: string[] }>({
  consoleErrors: [
    async ({ context }, use) => {
      const errors: string[] = [];
      context.on('weberror', (error) => errors.push(String(error.error().stack)));
      context.on('console', (message) => {
        if (message.type() === 'error') errors.push(`${message.text()} ${message.location().url}`);
      });
      await use(errors);
      expect(errors.filter((text) => !text.startsWith('Failed to load resource'))).toEqual([]);
    },
    { auto: true },
  ],
});

export { expect };
