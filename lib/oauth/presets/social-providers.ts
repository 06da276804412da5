import { preset, type Preset } from './preset';

export const socialPresets: Preset[] = [
  preset('discord', 'Discord', [
    'https://discord.com/api/oauth2/authorize',
    'https://discord.com/api/oauth2/token',
    'https://discord.com/api/oauth2/token/revoke',
  ]),
  preset('spotify', 'Spotify', [
    'https://accounts.spotify.com/authorize',
    'https://accounts.spotify.com/api/token',
  ]),
  preset(
    'linkedin',
    'LinkedIn',
    [
      'https://www.linkedin.com/oauth/v2/authorization',
      'https://www.linkedin.com/oauth/v2/accessToken',
    ],
    { pkce: false },
  ),
  preset(
    'facebook',
    'Facebook',
    [
      'https://www.facebook.com/v22.0/dialog/oauth',
      'https://graph.facebook.com/v22.0/oauth/access_token',
    ],
    {
      tokenRequest: 'facebook',
      reuseMarginSeconds: 600,
      note: 'Facebook has no refresh tokens. Backlot trades the access token while it is still valid.',
    },
  ),
  preset(
    'x',
    'X',
    [
      'https://x.com/i/oauth2/authorize',
      'https://api.twitter.com/2/oauth2/token',
      'https://api.twitter.com/2/oauth2/revoke',
    ],
    { clientAuth: 'basic', scopes: ['offline.access'] },
  ),
  preset(
    'reddit',
    'Reddit',
    ['https://www.reddit.com/api/v1/authorize', 'https://www.reddit.com/api/v1/access_token'],
    { clientAuth: 'basic', authorizeParams: { duration: 'permanent' } },
  ),
  preset(
    'twitch',
    'Twitch',
    ['https://id.twitch.tv/oauth2/authorize', 'https://id.twitch.tv/oauth2/token'],
    { deviceAuthorizationEndpoint: 'https://id.twitch.tv/oauth2/device' },
  ),
];
