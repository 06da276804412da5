import { expect, signIn, test, useServer } from './support/fixtures';
import { solid } from '../test/images/pictures';

const server = useServer();

test("a style's page renders the library ahead, and shows the result", async ({ page }) => {
  for (const color of ['red', 'green']) {
    await server.upload(await solid(300, 200, color).png().toBuffer(), `${color}.png`);
  }
  await signIn(page, server, '/admin/styles/medium');
  await expect(page.getByText('The library has 2 images.')).toBeVisible();
  await page.getByRole('button', { name: 'Render library' }).click();
  await expect(page.getByText('2 images ready.')).toBeVisible();
  await expect(page.getByText(/^\d+ derivatives, /)).not.toHaveText(/^0/);
});
