import path from 'node:path';
import { connectSqlite } from '../lib/platform/database/sqlite';
import { embedded } from '../test/support/backends';
import { expect, signIn, test, useServer } from './support/fixtures';
import { axeFindings, sidewaysScroll } from './support/inspect';

const server = useServer({ env: embedded });

/** A job takes a quarter of an hour to use up its attempts, so the rows are written as they end up. */
async function addJob(style: string, state: string, cause: string | null) {
  const database = connectSqlite(path.join(server.dataDir, 'backlot.db'));
  await database.execute({
    sql: `INSERT INTO "Job" (id, type, key, payload, state, runAt, attempts, done, total, cause)
          VALUES (?1, 'render-ahead', ?1, ?2, ?3, ?4, 3, 1200, 4000, ?5)`,
    args: [style, JSON.stringify({ style }), state, Date.now() + (cause ? 0 : 3_600_000), cause],
  });
  database.close();
}

test('jobs appear as they come, and can be retried and cancelled', async ({ page }) => {
  await signIn(page, server, '/admin');
  await page.getByRole('link', { name: 'Jobs' }).click();
  await expect(page.getByText('Nothing to do')).toBeVisible();

  await addJob('large', 'failed', 'The bucket that keeps files is not answering.');
  await addJob('medium', 'waiting', null);
  const row = (style: string) => page.getByRole('row', { name: new RegExp(`style ${style}`) });
  await expect(row('large')).toContainText('The bucket that keeps files is not answering.');
  await expect(row('medium')).toContainText('1,200 of 4,000');
  expect(await axeFindings(page)).toEqual([]);
  expect((await server.ok('GET', 'jobs?state=failed')).items).toMatchObject([{ id: 'large' }]);

  await page.getByRole('link', { name: 'Failed 1' }).click();
  await expect(row('medium')).toBeHidden();
  await page.goBack();
  await page.setViewportSize({ width: 390, height: 800 });
  await expect(row('medium')).toBeVisible();
  expect(await sidewaysScroll(page)).toBe(0);

  await row('large').getByRole('button', { name: 'Retry' }).click();
  await expect(row('large')).toBeHidden();
  await row('medium').getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByText('Nothing to do')).toBeVisible();
  expect((await server.api('POST', 'jobs/medium/cancel')).status).toBe(404);
});
