// Takes the README's picture of the style editor, on the demo's data.
// Run `npm run build && npx tsx scripts/screenshot-editor.ts`.
import { chromium } from '@playwright/test';
import sharp from 'sharp';
import { seedRealms } from '@/demo/realms';
import { seedStyles } from '@/demo/styles';
import { launchOptions } from '@/e2e/support/browser';
import { systemActor } from '@/lib/access/actor';
import { packagePath } from '@/lib/platform/package-root';
import { boot, shutDown } from '@/lib/runtime/boot';
import { startServer } from '@/test/support/server';

const server = await startServer();
try {
  Object.assign(process.env, server.env);
  await boot();
  await seedRealms(systemActor('Demo'));
  await seedStyles(systemActor('Demo'));
  await shutDown();

  const browser = await chromium.launch(launchOptions);
  try {
    const page = await browser.newPage({
      viewport: { width: 1560, height: 860 },
      deviceScaleFactor: 1.25,
    });
    const [name = '', value = ''] = (await server.signIn()).cookie.split('=');
    await page.context().addCookies([
      { name, value, url: server.url },
      { name: 'backlot.site', value: 'blog', url: server.url },
    ]);
    // The server hears of another process's writes within a second.
    await page.waitForTimeout(1000);
    await page.goto(`${server.url}/admin/styles/hero`, { waitUntil: 'networkidle' });
    await page.getByRole('button', { name: /^Styled text/ }).click();

    await page.getByAltText('The style’s result').waitFor();
    await page.mouse.move(0, 0);
    await sharp(await page.screenshot())
      .png({ palette: true, effort: 10 })
      .toFile(packagePath('docs', 'images', 'editor.png'));
  } finally {
    await browser.close();
  }
} finally {
  await server.close();
}
