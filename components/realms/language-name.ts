const names = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });

const letters = [...'abcdefghijklmnopqrstuvwxyz'];

/** `en` for "English". Other text stays. */
export function toLanguageTag(typed: string): string {
  const name = typed.trim().toLowerCase();
  if (name.length <= 3) return typed;
  const tags = letters.flatMap((first) => letters.map((second) => first + second));
  const tag = tags.find((each) => names.of(each)?.toLowerCase() === name);
  // A retired tag has the name of its successor.
  return Intl.getCanonicalLocales(tag)[0] ?? typed;
}

/** "Mexican Spanish" for `es-MX`; undefined for a tag that has no name. */
export function languageName(tag: string): string | undefined {
  try {
    return names.of(tag);
  } catch {
    // Backlot takes some tags that Intl calls malformed.
    return undefined;
  }
}
