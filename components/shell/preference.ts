/** Keeps a choice in a cookie, so that the server renders the next page with it. */
export function rememberPreference(name: 'site' | 'theme', value: string): void {
  document.cookie = `backlot.${name}=${value}; path=/; max-age=31536000; samesite=lax`;
}
