import type { Page } from '@playwright/test';
import { builtPaths } from '../test/support/manifests';
import { startDemo } from './support/demo';
import { expect, signIn, test, visit } from './support/fixtures';
import { axeFindings, sidewaysScroll } from './support/inspect';

let demo: Awaited<ReturnType<typeof startDemo>>;
test.beforeAll(async () => void (demo = await startDemo()));
test.afterAll(() => demo.stop());
test.describe.configure({ timeout: 600_000 });

const routes = builtPaths('page').filter((route) => route.startsWith('/admin'));

/** A fixed segment wins over a parameter, as in Next. */
function routeOf(address: string) {
  const { pathname } = new URL(address);
  const pattern = (route: string) =>
    route.replace(/\[\.{3}\w+\]/g, '.+').replace(/\[\w+\]/g, '[^/]+');
  return routes.findLast((route) => new RegExp(`^${pattern(route)}$`).test(pathname));
}

/** Follows links from the home page, and stops at one page of each route. */
async function* walk(page: Page) {
  const { url } = demo.server;
  const found = new Map(['/admin', '/admin/account'].map((route) => [route, url + route]));
  const settled = () => page.waitForLoadState('networkidle', { timeout: 60_000 });
  // A request that is cut off by leaving its page may never be reported as finished.
  await settled();
  for (const [route, address] of found) {
    const response = await visit(page, address);
    await settled();
    const links = await page
      .locator('a[href^="/admin"]')
      .evaluateAll((all) => all.map((link) => (link as HTMLAnchorElement).href));
    for (const link of links) {
      const target = routeOf(link) ?? `a page for ${link}`;
      if (!found.has(target)) found.set(target, link);
    }
    expect.soft(response?.status(), address).toBe(200);
    yield route;
  }
}

test('every admin page is free of errors, accessible, and fits a phone', async ({
  page,
  consoleErrors,
}) => {
  await signIn(page, demo.server, '/admin', demo.admin);
  const visited = [];
  for await (const route of walk(page)) {
    visited.push(route);
    expect.soft(await page.title(), route).toMatch(/ · Backlot$/);
    expect.soft(await axeFindings(page), `${route} in light`).toEqual([]);
    await page.emulateMedia({ colorScheme: 'dark' });
    await page.setViewportSize({ width: 390, height: 844 });
    expect.soft(await axeFindings(page), `${route} in dark, on a phone`).toEqual([]);
    expect.soft(await sidewaysScroll(page), `${route} on a phone`).toBe(0);
    expect.soft(consoleErrors.splice(0), route).toEqual([]);
    await page.emulateMedia({ colorScheme: 'light' });
    await page.setViewportSize({ width: 1360, height: 860 });
  }
  expect(visited.sort()).toEqual(routes);
});

test('the shell keeps the focus, the theme and unsaved work', async ({ page }) => {
  await signIn(page, demo.server, '/admin/account', demo.admin);
  const field = page.getByLabel('Current password');
  await field.fill('not yet sent');
  await page.keyboard.press('Control+k');
  await expect(page.getByRole('combobox')).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(field).toBeFocused();

  const account = page.getByRole('button', { name: 'Account: Administrator' });
  await account.click();
  await page.getByRole('menuitemradio', { name: 'Dark' }).click();
  await visit(page, `${demo.server.url}/admin/variables/tagline`);
  await page.getByLabel('Label').fill('Motto');
  await account.click();
  await expect(page.getByRole('menuitemradio', { checked: true })).toHaveText('Dark');

  page.once('dialog', (question) => question.dismiss());
  await page.getByRole('menuitem', { name: 'Sign out' }).click();
  // As a server answers that was upgraded while the page was open.
  const headers = { 'x-nextjs-action-not-found': '1' };
  await page.route(page.url(), (route) => route.fulfill({ status: 404, headers }), { times: 1 });
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByText('Backlot was updated after this page was opened.')).toBeVisible();
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByRole('heading', { name: 'Motto' })).toBeVisible();
});

test("the blog's manager is offered only pages that open, and sees nothing of the shop", async ({
  page,
  consoleErrors,
}) => {
  await signIn(page, demo.server, '/admin', demo.manager);
  await expect(page.getByRole('link', { name: /^Variables [1-9]/ })).toBeVisible();
  const visited = [];
  for await (const route of walk(page)) {
    visited.push(route);
    expect.soft(await page.content(), route).not.toMatch(/shop\.example|crm-shop|products\//);
    expect.soft(consoleErrors.splice(0), route).toEqual([]);
  }
  expect(visited).toContain('/admin/media');
  expect(visited).not.toContain('/admin/users');
});
