const names = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });

/** "Mexican Spanish" for `es-MX`; undefined for a tag that has no name. */
export function languageName(tag: string): string | undefined {
  try {
    return names.of(tag);
  } catch {
    // Backlot takes some tags that Intl calls malformed.
    return undefined;
  }
}
