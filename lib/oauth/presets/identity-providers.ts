import { preset, type Preset } from './preset';

const entra = 'https://login.microsoftonline.com/{tenant}/oauth2/v2.0';

/** Providers whose business is signing people in, and the hosts of code. */
export const identityPresets: Preset[] = [
  preset(
    'google',
    'Google',
    [
      'https://accounts.google.com/o/oauth2/v2/auth',
      'https://oauth2.googleapis.com/token',
      'https://oauth2.googleapis.com/revoke',
    ],
    { authorizeParams: { access_type: 'offline', prompt: 'consent' } },
  ),
  preset('microsoft-entra', 'Microsoft Entra', [`${entra}/authorize`, `${entra}/token`], {
    placeholders: { tenant: 'common' },
    scopes: ['offline_access', '.default'],
    note: 'The tenant "common" suits people. For client credentials, enter your real tenant, and as the only scope your API\'s address followed by "/.default".',
  }),
  preset(
    'okta',
    'Okta',
    ['https://{sub}.okta.com/oauth2/v1/authorize', 'https://{sub}.okta.com/oauth2/v1/token'],
    {
      note: 'For client credentials, authenticate with a private key (private-key-jwt).',
    },
  ),
  preset(
    'auth0',
    'Auth0',
    ['https://{sub}.auth0.com/authorize', 'https://{sub}.auth0.com/oauth/token'],
    {
      note: 'For client credentials, add the extra token parameter "audience".',
    },
  ),
  preset(
    'github',
    'GitHub',
    ['https://github.com/login/oauth/authorize', 'https://github.com/login/oauth/access_token'],
    { issuer: 'https://github.com/login/oauth', note: 'Its tokens may never expire.' },
  ),
  preset(
    'gitlab',
    'GitLab',
    ['https://{host}/oauth/authorize', 'https://{host}/oauth/token', 'https://{host}/oauth/revoke'],
    { placeholders: { host: 'gitlab.com' }, note: 'Change the host if you run your own GitLab.' },
  ),
  preset('bitbucket', 'Bitbucket', [
    'https://bitbucket.org/site/oauth2/authorize',
    'https://bitbucket.org/site/oauth2/access_token',
  ]),
];
