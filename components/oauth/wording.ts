import type { ClientAuth, Flow, SecretName } from '@/lib/oauth/protocol/settings';

export const flowLabels: Record<Flow, string> = {
  'client-credentials': 'Client credentials',
  'server-side': 'Server-side (authorization code)',
  device: 'Device code',
  'user-password': 'User and password (legacy)',
};

export const flowHints: Record<Flow, string> = {
  'client-credentials': 'Your app acts as itself. No person is involved.',
  'server-side': 'A person signs in at the provider and allows access. It uses PKCE.',
  device: 'A person approves a short code on another screen. It needs no redirect URI.',
  'user-password': 'Backlot holds a person’s password. Use it only where there is no other flow.',
};

export const clientAuthLabels: Record<ClientAuth, string> = {
  basic: 'Basic header',
  'basic-raw': 'Basic header, not percent-encoded',
  body: 'In the request body',
  'private-key-jwt': 'Signed with a private key (JWT)',
  none: 'None (public client)',
};

export const secretLabels: Record<SecretName, string> = {
  clientSecret: 'Client secret',
  password: 'Password',
  privateKey: 'Private key',
};

export function toOptions(labels: Record<string, string>): { value: string; label: string }[] {
  return Object.entries(labels).map(([value, label]) => ({ value, label }));
}

export const clientHref = (name: string): string => `/admin/oauth-clients/${name}`;
