import type { Texts, Translations } from './media-file';

/** Leaves out what is empty, so that "not translated" has one form. */
export function withoutBlanks({ alt, title }: Texts): Texts {
  return { ...(alt && { alt }), ...(title && { title }) };
}

/** Changes only the languages and texts that `changes` names. Null, or blank text, removes. */
export function mergeTranslations(
  current: Translations,
  changes: Record<string, Texts | null>,
): Translations {
  const merged = new Map(Object.entries(current));
  for (const [language, change] of Object.entries(changes)) {
    const was = merged.get(language);
    const texts = change && { alt: change.alt ?? was?.alt, title: change.title ?? was?.title };
    if (texts?.alt || texts?.title) merged.set(language, withoutBlanks(texts));
    else merged.delete(language);
  }
  return Object.fromEntries([...merged].sort(([a], [b]) => (a < b ? -1 : 1)));
}
