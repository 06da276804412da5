import { expect, test } from 'vitest';
import { importConfig } from '@/lib/transfer/import-config';
import { putSite } from '@/test/realms/scene';
import { admin, useInstance } from '@/test/support/instance';

useInstance();

test.each([true, false])(
  'an import names each override that lacks a secret (dry run: %s)',
  async (dryRun) => {
    for (const site of ['blog', 'news', 'shop']) await putSite(site);
    const client = { label: 'CRM', flow: 'client-credentials', clientId: 'app-1' };
    const content = JSON.stringify({
      backlot: 1,
      oauthClients: {
        crm: { ...client, tokenEndpoint: 'https://id.example.org/token', clientSecret: 's1' },
      },
      oauthSites: {
        'crm/blog': {},
        'crm/news': { clientId: 'news-app', clientSecret: 's2' },
        'crm/shop': { clientId: 'shop-app' },
      },
    });
    const files = [{ name: 'backlot.json', content: Buffer.from(content) }];
    const results = await importConfig(admin, { files, dryRun });
    expect(Object.fromEntries(results.map(({ name, warnings }) => [name, warnings]))).toEqual({
      crm: [],
      'crm/blog': [expect.stringContaining('uses the shared client secret')],
      'crm/news': [],
      'crm/shop': [expect.stringContaining('needs its client secret')],
    });
  },
);
