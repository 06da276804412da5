import { preset, type Preset } from './preset';

const salesforce = 'https://{host}/services/oauth2';
const shopify = 'https://{shop}.myshopify.com/admin/oauth';
const zoho = 'https://accounts.zoho.{tld}/oauth/v2';

export const businessPresets: Preset[] = [
  preset(
    'slack',
    'Slack',
    ['https://slack.com/oauth/v2/authorize', 'https://slack.com/api/oauth.v2.access'],
    {
      scopeSeparator: ',',
      pkce: false,
      note: 'This gives the bot token. For a user token, set the token path to "authed_user" and rename the authorize parameter "scope" to "user_scope".',
    },
  ),
  preset(
    'salesforce',
    'Salesforce',
    [`${salesforce}/authorize`, `${salesforce}/token`, `${salesforce}/revoke`],
    {
      placeholders: { host: 'login.salesforce.com' },
      scopes: ['offline_access'],
      assumedLifetimeSeconds: 900,
      keepReplyFields: ['instance_url'],
      note: 'Its tokens expire without saying when, so 15 minutes are assumed.',
    },
  ),
  preset('hubspot', 'HubSpot', [
    'https://app.hubspot.com/oauth/authorize',
    'https://api.hubapi.com/oauth/2026-03/token',
  ]),
  preset(
    'atlassian',
    'Atlassian',
    ['https://auth.atlassian.com/authorize', 'https://auth.atlassian.com/oauth/token'],
    {
      authorizeParams: { audience: 'api.atlassian.com', prompt: 'consent' },
      scopes: ['offline_access'],
    },
  ),
  preset(
    'notion',
    'Notion',
    ['https://api.notion.com/v1/oauth/authorize', 'https://api.notion.com/v1/oauth/token'],
    {
      clientAuth: 'basic',
      bodyFormat: 'json',
      authorizeParams: { owner: 'user' },
      keepReplyFields: ['workspace_id'],
    },
  ),
  preset(
    'dropbox',
    'Dropbox',
    ['https://www.dropbox.com/oauth2/authorize', 'https://api.dropboxapi.com/oauth2/token'],
    {
      authorizeParams: { token_access_type: 'offline' },
      note: 'Its revocation endpoint is reported not to follow RFC 7009, so Revoke only forgets the token.',
    },
  ),
  preset('box', 'Box', [
    'https://account.box.com/api/oauth2/authorize',
    'https://api.box.com/oauth2/token',
    'https://api.box.com/oauth2/revoke',
  ]),
  preset(
    'zoom',
    'Zoom',
    [
      'https://zoom.us/oauth/authorize',
      'https://zoom.us/oauth/token',
      'https://zoom.us/oauth/revoke',
    ],
    {
      note: 'Sources disagree on the scope separator. Try a comma if the scopes are refused.',
    },
  ),
  preset('shopify', 'Shopify', [`${shopify}/authorize`, `${shopify}/access_token`], {
    tokenParams: { expiring: '1' },
  }),
  preset(
    'quickbooks',
    'QuickBooks',
    [
      'https://appcenter.intuit.com/connect/oauth2',
      'https://oauth.platform.intuit.com/oauth2/v1/tokens/bearer',
      'https://developer.api.intuit.com/v2/oauth2/tokens/revoke',
    ],
    { keepCallbackFields: ['realmId'], revocationFormat: 'json-basic' },
  ),
  preset(
    'xero',
    'Xero',
    [
      'https://login.xero.com/identity/connect/authorize',
      'https://identity.xero.com/connect/token',
    ],
    {
      scopes: ['offline_access', 'openid'],
    },
  ),
  preset(
    'zendesk',
    'Zendesk',
    [
      'https://{sub}.zendesk.com/oauth/authorizations/new',
      'https://{sub}.zendesk.com/oauth/tokens',
    ],
    { tokenParams: { expires_in: '1800' } },
  ),
  preset(
    'airtable',
    'Airtable',
    ['https://airtable.com/oauth2/v1/authorize', 'https://airtable.com/oauth2/v1/token'],
    {
      clientAuth: 'basic',
    },
  ),
  preset(
    'linear',
    'Linear',
    ['https://linear.app/oauth/authorize', 'https://api.linear.app/oauth/token'],
    {
      scopeSeparator: ',',
      pkce: false,
      authorizeParams: { prompt: 'consent' },
    },
  ),
  preset(
    'figma',
    'Figma',
    ['https://www.figma.com/oauth', 'https://api.figma.com/v1/oauth/token'],
    {
      refreshEndpoint: 'https://api.figma.com/v1/oauth/refresh',
      clientAuth: 'basic',
      scopeSeparator: ',',
      pkce: false,
    },
  ),
  preset('zoho', 'Zoho', [`${zoho}/auth`, `${zoho}/token`], {
    placeholders: { tld: 'com' },
    authorizeParams: { access_type: 'offline', prompt: 'consent' },
    keepReplyFields: ['api_domain'],
    regionField: 'accounts-server',
    regionOrigins: [
      ...['com', 'eu', 'in', 'com.au', 'jp', 'sa', 'uk'].map(
        (tld) => `https://accounts.zoho.${tld}`,
      ),
      'https://accounts.zohocloud.ca',
    ],
    note: "The callback names the account's region. Add yours to the allowed regions if it is missing.",
  }),
];
