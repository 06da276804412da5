import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { bundleKind } from '@/lib/bundles/bundle-kind';
import { deleteConfig } from '@/lib/config/delete-config';
import { getConfig } from '@/lib/config/read-config';
import { allKinds } from '@/lib/config/registry';
import { describeEffects } from '@/lib/images/effects/registry';
import { textEffects } from '@/lib/images/text/text-effects/registry';
import { findSecrets } from '@/lib/oauth/clients/secrets';
import { findTokenRequest } from '@/lib/oauth/protocol/token-requests';
import { valuesFor } from '@/lib/realms/context';
import { applyConfig } from '@/lib/transfer/config-file/apply-config';
import { findDefaultProblems } from '@/lib/transfer/config-file/check-defaults';
import { configSchema } from '@/lib/transfer/config-file/config-schema';
import { loadConfigFile } from '@/lib/transfer/config-file/load-config-file';
import { sectionOf } from '@/lib/transfer/export-format';
import { paint, styled } from '@/test/images/pictures';
import { admin, refusal, useInstance } from '@/test/support/instance';
import { importFiles, stored, useFolders } from './files';

const example = 'examples/extension/backlot.config.ts';
const manual = fs.readFileSync('docs/extending.md', 'utf8');
const folderOf = useFolders();

async function apply(source, name = 'backlot.config.mjs') {
  const file = path.join(folderOf({ [name]: source }), name);
  applyConfig(await loadConfigFile(file), file);
}

describe('with the example', () => {
  useInstance({ BACKLOT_CONFIG: example });

  test('the manual shows it as it is', () => {
    expect(manual).toContain(fs.readFileSync(example, 'utf8'));
  });

  test("its effect's form comes from the schema", () => {
    expect(describeEffects().find(({ type }) => type === 'duotone').fields).toMatchObject([
      { name: 'light', kind: 'select', default: 'gold' },
    ]);
  });

  test('its bundle is a default that can be overridden and reverted', async () => {
    const stateOf = () => getConfig(bundleKind, admin, 'cards').state;
    expect(stateOf()).toBe('default');
    await importFiles({ a: 'backlot: 1\nbundles: {cards: {label: Mine, mimetypes: {}}}' });
    expect(stateOf()).toBe('overridden');
    await deleteConfig(bundleKind, admin, { name: 'cards' });
    expect(stored('bundle', 'cards').mimetypes['image/*']).toBe('figure:captioned');
    expect(await findDefaultProblems()).toEqual([]);
  });
});

describe('a config file', () => {
  useInstance();

  test("declares what the manual's second example does, with a secret from the environment", async () => {
    vi.stubEnv('CRM_SECRET', 'hush');
    await apply([...manual.matchAll(/```js\n([^]*?)```/g)][0][1]);
    vi.unstubAllEnvs();
    expect(valuesFor({ site: 'shop', country: 'mexico' }).currency).toBe('MXN');
    expect((await findSecrets('crm', '', stored('oauth-client', 'crm'))).values.clientSecret).toBe(
      'hush',
    );
    expect(textEffects().map(({ name }) => name)).toContain('strike');
    expect(findTokenRequest('with-audience')).toBeDefined();
    expect(await findDefaultProblems()).toEqual([]);
  });

  test("draws the manual's custom effect", async () => {
    await apply([...manual.matchAll(/```js\n([^]*?)```/g)][1][1]);
    const picture = paint(20, 20, (x) =>
      x < 10 ? [100, 100, 100, 255] : [120, 120, 120, 255],
    ).png();
    const [plain, embossed] = [
      await styled(picture, []),
      await styled(picture, [{ type: 'emboss' }]),
    ];
    expect(embossed.at(3, 3)).toEqual(plain.at(3, 3));
    expect(embossed.at(10, 3)).toEqual([180, 180, 180, 255]);
  });

  test('names the line of an error in a file that it imports', async () => {
    const folder = folderOf({
      'backlot.config.ts': "export { default } from './parts/brand';",
      'parts/brand.ts': 'const a = 1;\nexport default { a, b: missing };',
    });
    const { message } = await refusal(loadConfigFile(path.join(folder, 'backlot.config.ts')));
    expect(message).toBe(`${path.join('parts', 'brand.ts')}, line 2: missing is not defined`);
  });

  test("has a section for every kind, except the sites' parts of a client", () => {
    const missing = allKinds()
      .map(sectionOf)
      .filter((section) => !(section in configSchema.shape));
    expect(missing).toEqual(['oauthSites']);
  });

  const style = "{ label: 'A', effects: [] }";
  test.each([
    [
      `{ include: [{ name: 'brand', styles: { a: ${style} } }], styles: { a: ${style} } }`,
      /"a" declared by backlot.config.mjs: It is also declared by "brand"/,
    ],
    [
      `{ styles: { large: ${style} } }`,
      /"large" declared by backlot.config.mjs: It is also declared by Backlot/,
    ],
    [
      "{ include: ['x', 'y'].map((name) => ({ name, textEffects: [{ name: 'glow', create() {} }] })) }",
      /"glow" is declared by both "x".* and "y"/,
    ],
    ['{ stlyes: {} }', /stlyes: Unknown field/],
    ["{ effects: [{ type: 'a', label: 'A' }] }", /effects.0.schema: Must be a z.object/],
    ["{ effects: [{ type: 'a', label: 'A', group: 'mine' }] }", /effects.0.group: Must be one of/],
    ["(await import('./absent')).default", /^backlot.config.mjs: Cannot find module '.\/absent'$/],
    ['{\n a: 1 b: 2 }', /^backlot.config.mjs, line 2: ParseError: Unexpected token, expected ","$/],
    ["{ folders: { 'theme://a': './absent' } }", /no folder .*absent/],
    [
      "{ styles: { b: { label: 'B', effects: [{ type: 'scale', width: 0 }] } } }",
      /"b".*effects.0.width/,
    ],
    ['{\n a: missing }', /backlot.config.mjs, line 2: missing is not defined/],
  ])('%s is refused, naming the cause', async (config, message) => {
    expect((await refusal(apply(`export default ${config};`))).message).toMatch(message);
  });

  test('is read as Windows editors save it, and must export its config', async () => {
    const source = "import { defineConfig } from 'backlot';\r\nconst label: string = 'Año';\r\n";
    const config = 'defineConfig({ styles: { windows: { label, effects: [] } } });';
    expect((await refusal(apply(source + config, 'a.ts'))).message).toMatch('export default');
    await apply(Buffer.from(`\ufeff${source}export default ${config}`, 'utf16le'), 'a.ts');
    expect(stored('style', 'windows').label).toBe('Año');
  });

  test('a default that refers to nothing is reported', async () => {
    await apply(
      "export default { bundles: { lost: { label: 'L', mimetypes: { 'image/*': 'image:style:gone' } } } }",
    );
    expect(await findDefaultProblems()).toEqual([
      expect.stringMatching(/"lost".*no image style "gone"/),
    ]);
  });
});
