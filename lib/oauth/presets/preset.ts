import type { Settings } from '@/lib/oauth/protocol/settings';

/** A provider's endpoints and quirks, from public lists. None was tried against the live service. */
export interface Preset {
  name: string;
  label: string;
  /** What the fields cannot say. */
  note?: string;
  settings: Partial<Settings>;
}

export const untriedNotice = 'Not tried against the live service.';

/** Most providers take the secret in the body, so a preset does unless it says otherwise. */
export function preset(
  name: string,
  label: string,
  [authorizationEndpoint, tokenEndpoint, revocationEndpoint]: string[],
  { note, ...quirks }: Partial<Settings> & { note?: string } = {},
): Preset {
  const endpoints = { authorizationEndpoint, tokenEndpoint, revocationEndpoint };
  return {
    name,
    label,
    note,
    settings: { flow: 'server-side', clientAuth: 'body', ...endpoints, ...quirks },
  };
}
