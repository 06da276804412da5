// Another team's app, which the package test compiles and runs against the installed package.
import { createOAuth2Client, RealmResolver } from 'backlot';
import { createClient } from 'backlot/client';

const [url, apiKey] = process.argv.slice(2);
const backlot = createClient<{ motto: string }>({ url, apiKey });
await backlot.request('PUT', 'variables/motto', {
  label: 'Motto',
  type: 'string',
  default: 'Hello',
});
const settings = await backlot.settings();
// @ts-expect-error The settings have the given type.
void settings.misspelled;

const realms = new RealmResolver({ currency: 'USD' }).add('country', 'spain', { currency: 'EUR' });

const oauth = createOAuth2Client({
  flow: 'server-side',
  authorizationEndpoint: `${url}/authorize`,
  tokenEndpoint: `${url}/token`,
  redirectUri: `${url}/back`,
  clientId: 'app',
  clientSecret: 'unused',
});
// @ts-expect-error So has the configuration.
void (() => createOAuth2Client({ flow: 'misspelled', clientId: 'app' }));

console.log(
  JSON.stringify({
    motto: settings.motto,
    currency: realms.get('currency', { country: 'spain' }),
    authorizeAt: new URL((await oauth.startAuthorization()).url).pathname,
  }),
);
