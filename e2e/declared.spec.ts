import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, signIn, test, useServer, visit } from './support/fixtures';

const declared = {
  variables: { motto: { label: 'Motto', type: 'string', default: '' } },
  realms: { country: { label: 'Country' } },
};

let cwd: string;
const server = useServer(() => {
  cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'backlot-declared-'));
  const config = `export default ${JSON.stringify(declared)};`;
  fs.writeFileSync(path.join(cwd, 'backlot.config.mjs'), config);
  return { cwd };
});
test.afterAll(() => fs.rmSync(cwd, { recursive: true }));

test('the lists of variables and realms mark what the config file declares', async ({ page }) => {
  await signIn(page, server);
  for (const [kind, documents] of Object.entries(declared)) {
    const [[name, data]] = Object.entries(documents);
    const row = page.locator('main tr, main li').filter({ hasText: data.label });
    await visit(page, `${server.url}/admin/${kind}`);
    await expect(row.getByText('Default', { exact: true })).toBeVisible();
    await server.ok('PUT', `${kind}/${name}`, { ...data, label: `${data.label}, edited` });
    await page.reload();
    await expect(row.getByText('Overridden', { exact: true })).toBeVisible();
  }
});
