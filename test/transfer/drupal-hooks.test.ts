import { describe, expect, test } from 'vitest';
import { findSecrets } from '@/lib/oauth/clients/secrets';
import { valuesFor } from '@/lib/realms/context';
import { exportConfig } from '@/lib/transfer/export-config';
import { admin, useInstance } from '@/test/support/instance';
import { drupalStyle, importFiles, statuses, stored } from './files';

useInstance();

const hook = (name, body) => `<?php\nfunction shop_${name}() {\n${body}\nreturn $all;\n}\n`;
const warningsOf = (results, name) => results.find((result) => result.name === name).warnings;

describe('realm variables', () => {
  const files = {
    'base.variable.inc': hook(
      'variable_realm_default_variables',
      `$all['global']['default'] = array(
         'site_name' => 'Shop', 'per_page' => 10, 'open' => TRUE, 'menu' => array('a', 'b'),
         'cron_key' => 'hush-1', 'drupal_private_key' => 'hush-2', 'smtp_password' => 'hush-3',
         'mailer' => array('host' => 'mail', 'pass' => 'hush-4'), 'dsn' => 'pgsql://a:hush-5@db/x',
         'user_mail_password_reset_body' => "Hello,\nagain", 'computed' => time());
       $all['language']['pt-br'] = array('site_name' => 'Loja', 'per_page' => '20', 'open' => 0);
       $all['domain']['outlet_example'] = array('site_name' => 'Outlet', 'Site.Slogan' => 'Cheap');
       $all['domain_language']['outlet_example:es'] = array('site_name' => 'Saldos');
       $all['country']['mexico'] = array('per_page' => 30, 'site_name' => NULL);`,
    ),
    'more.variable.inc': hook(
      'variable_realm_default_variables',
      "$all['language']['pt-br'] = array('footer' => 'Tchau');",
    ),
    'shop.module': hook(
      'variable_realm_controller',
      "$all['country'] = array('weight' => 150, 'class' => 'X');",
    ),
  };

  test('become typed variables, realms, sites and values, without the secrets', async () => {
    const results = await importFiles(files);
    const skipped = results.filter(({ status }) => status === 'skipped');
    expect(Object.fromEntries(skipped.map(({ name, reason }) => [name, reason]))).toEqual({
      ...Object.fromEntries(
        ['cron_key', 'drupal_private_key', 'smtp_password', 'mailer', 'dsn'].map((name) => [
          name,
          'left-out',
        ]),
      ),
      computed: 'unreadable',
    });
    expect(JSON.stringify(results) + (await exportConfig(admin, {}))).not.toContain('hush');

    expect(valuesFor({})).toMatchObject({
      site_name: 'Shop',
      per_page: 10,
      open: true,
      menu: ['a', 'b'],
      footer: '',
    });
    expect(valuesFor({ language: 'pt-BR' })).toMatchObject({
      site_name: 'Loja',
      per_page: 20,
      open: false,
      footer: 'Tchau',
    });
    expect(valuesFor({ site: 'outlet_example', language: 'es' })).toMatchObject({
      site_name: 'Saldos',
      site_slogan: 'Cheap',
    });
    expect(valuesFor({ language: 'pt-BR', country: 'mexico' })).toMatchObject({
      site_name: 'Loja',
      per_page: 30,
    });
    expect(stored('variable', 'user_mail_password_reset_body').type).toBe('text');
    expect(warningsOf(results, 'outlet_example')).toEqual([expect.stringContaining('no hosts')]);
  });

  test('change nothing the second time, together or one file at a time', async () => {
    for (const again of [
      files,
      ...Object.entries(files).map(([name, text]) => ({ [name]: text })),
    ]) {
      const changed = (await importFiles(again)).filter(({ status }) =>
        /created|updated/.test(status),
      );
      expect(changed).toEqual([]);
    }
  });

  const importValues = (...bodies) =>
    importFiles(
      Object.fromEntries(
        bodies.map((body, index) => [
          `${index}.inc`,
          hook('variable_realm_default_variables', body),
        ]),
      ),
    );

  test('with names that differ only past the 64th letter stay apart', async () => {
    const long = 'field_bundle_settings_field_collection_item__field_paragraph_image_';
    const [left, right] = await importValues(
      `$all['global']['default'] = array('${long}left' => 'L', '${long}right' => 'R');`,
    );
    expect([left, right].map(({ name }) => valuesFor({})[name])).toEqual(['L', 'R']);
  });

  test('that cannot be kept are reported, and the rest of their key is imported', async () => {
    const results = await importValues(
      "$all['language']['de'] = array('a.b' => 1, 'a_b' => 2, 'имя' => 3, 'per_page' => 'many', 'footer' => 'Eins');",
      "$all['language']['de'] = array('footer' => 'Zwei', 'a_b' => 2);",
    );
    expect(stored('layer', 'language/de').values).toEqual({ a_b: 2, footer: 'Eins' });
    expect(results.flatMap(({ warnings }) => warnings)).toEqual([
      expect.stringMatching(/came first.*: footer\.$/),
      expect.stringContaining('"a.b" gives the same machine name as "a_b"'),
      expect.stringContaining('"имя" gives no machine name'),
      'The value of per_page is left out. Must be a number.',
    ]);
  });

  test.each([
    ['accessToken', "'x'", 'skipped'],
    ['sms_authtoken', "'x'", 'skipped'],
    ['search_key', "'0f3c9a7e51d24b68a0f3c9a7e51d24b6'", 'skipped'],
    ['door', "array('password' => 12345678)", 'skipped'],
    ['sort_key', "'field_publication_date_value'", 'created'],
    ['captcha_site_key', "'0f3c9a7e51d24b68a0f3c9a7e51d24b6'", 'created'],
    ['form_fields', "array('password' => 1)", 'created'],
  ])('%s = %s is %s', async (name, value, status) => {
    expect(
      await importValues(`$all['global']['default'] = array('${name}' => ${value});`),
    ).toMatchObject([{ status }]);
  });
});

test('OAuth2 clients come with their secrets sealed, or say what they lack', async () => {
  const php = hook(
    'oauth2_clients',
    `$server = 'https://id.example.org';
     $common = array('token_endpoint' => $server . '/token', 'client_id' => 42);
     $all['robot'] = $common + array('auth_flow' => 'client-credentials', 'client_secret' => 'hush-6', 'scope' => 'a b');
     $all['legacy'] = array('token_endpoint' => 'http://old.example.org/token', 'auth_flow' => 'user-password',
       'client_id' => 'x', 'client_secret' => variable_get('s'), 'username' => 'editor', 'password' => 'hush-7');
     $all['people'] = $common + array('auth_flow' => 'server-side', 'client_secret' => 'hush-8', 'scope' => array('c', 'd'),
       'authorization_endpoint' => "$server/authorize", 'redirect_uri' => 'https://www.example.org/oauth2/authorized');
     $all['computed'] = array('token_endpoint' => url('token'));`,
  );
  const results = await importFiles({ 'shop.module': php });
  expect(results.map(({ status }) => status)).toEqual(['created', 'created', 'created', 'skipped']);
  const robot = stored('oauth-client', 'robot');
  expect(robot).toMatchObject({
    tokenEndpoint: 'https://id.example.org/token',
    clientId: '42',
    scopes: ['a', 'b'],
  });
  expect((await findSecrets('robot', '', robot)).values.clientSecret).toBe('hush-6');
  expect(warningsOf(results, 'legacy').join()).toMatch(
    /call of variable_get.*plain http.*needs its client secret/,
  );
  expect(stored('oauth-client', 'people').scopes).toEqual(['c', 'd']);
  expect(warningsOf(results, 'people').join()).toMatch('redirect URI');
  expect(JSON.stringify(results) + (await exportConfig(admin, {}))).not.toContain('hush');
  expect(statuses(await importFiles({ 'shop.module': php }))['oauth-client robot']).toBe(
    'unchanged',
  );
});

test("a bundle's styles become the nearest display styles, and each guess is reported", async () => {
  const php = hook(
    'media_default_style_bundles',
    `$all['popups'] = array('label' => t('Popups'), 'mimetypes' => array(
       'image/*' => 'shop_shadowbox_card_wide', 'image/x-flickr' => 'flickr__original',
       'video/x-youtube' => 'youtube_shadowbox', 'video/*' => 'shop_video_shadowbox', '*' => 'shop_default_shadowbox'));`,
  );
  const results = await importFiles({ 'shop.module': php, 'a.yml': drupalStyle('card_wide') });
  expect(stored('bundle', 'popups')).toEqual({
    label: 'Popups',
    mimetypes: {
      'image/*': 'image:lightbox:card_wide',
      'image/x-flickr': 'flickr:original',
      'video/x-youtube': 'youtube:lightbox',
      'video/*': 'video:player',
      '*': 'file:link',
    },
  });
  expect(warningsOf(results, 'popups')).toHaveLength(4);
});

describe('a responsive image style', () => {
  const set = `id: hero
label: Hero
breakpoint_group: shop
fallback_image_style: medium
image_style_mappings:
  - { breakpoint_id: shop.narrow, multiplier: 1x, image_mapping_type: image_style, image_mapping: thumbnail }
  - { breakpoint_id: shop.narrow, multiplier: 2x, image_mapping_type: image_style, image_mapping: medium }
  - breakpoint_id: shop.wide
    image_mapping_type: sizes
    image_mapping: { sizes: 50vw, sizes_image_styles: [medium, large] }
`;

  test("takes its media queries from the theme's breakpoints, the widest first", async () => {
    const breakpoints = `shop.narrow: { mediaQuery: '(min-width: 400px)', weight: 0 }
shop.wide: { mediaQuery: '(min-width: 900px)', weight: 1 }`;
    await importFiles({ 'hero.yml': set, 'shop.breakpoints.yml': breakpoints });
    expect(stored('responsive-set', 'hero')).toMatchObject({
      styles: ['medium'],
      sources: [
        { media: '(min-width: 900px)', styles: ['medium', 'large'], sizes: '50vw' },
        { media: '(min-width: 400px)', styles: ['thumbnail', 'medium'], sizes: 'fixed' },
      ],
    });
  });

  test('names that file when it comes without it', async () => {
    const [{ warnings }] = await importFiles({ 'hero.yml': set });
    expect(warnings).toEqual([expect.stringContaining('shop.breakpoints.yml')]);
    expect(stored('responsive-set', 'hero').styles).toEqual(['thumbnail', 'medium', 'large']);
  });
});
