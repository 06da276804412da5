import { matchChoices } from '@/components/ui/match-choices';
import { normalizeLanguage } from '@/lib/realms/language';

const names = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });

const letters = [...'abcdefghijklmnopqrstuvwxyz'];

interface Language {
  tag: string;
  label: string;
}

let known: Language[] | undefined;

/** Every language that has a name here, by its shortest current tag. Intl cannot list them. */
function knownLanguages(): Language[] {
  const extend = (starts: string[]) =>
    starts.flatMap((start) => letters.map((letter) => start + letter));
  return (known ??= [...extend(letters), ...extend(extend(letters))].flatMap((tag) => {
    const label = names.of(tag);
    return label && currentTag(tag) === tag ? [{ tag, label }] : [];
  }));
}

/** A retired or longer tag has the name of its successor. */
function currentTag(tag: string): string {
  return (languageName(tag) && Intl.getCanonicalLocales(tag)[0]) ?? tag;
}

/** `en` for "English". Other text stays. */
export function toLanguageTag(typed: string): string {
  const name = typed.trim().toLowerCase();
  if (name.length <= 3) return typed;
  return knownLanguages().find(({ label }) => label.toLowerCase() === name)?.tag ?? typed;
}

/** The tags that a search may mean: itself if it is one, then the languages so named. */
export function findLanguages(search: string): string[] {
  if (search.trim().length < 2) return [];
  const named = matchChoices(knownLanguages(), search)
    .slice(0, 10)
    .map(({ tag }) => tag);
  const typed = normalizeLanguage(search);
  if (!typed) return named;
  // "Cze" is a tag too, but someone who types it is on the way to Czech.
  const meant = named.includes(currentTag(typed)) ? currentTag(typed) : typed;
  return [...new Set(languageName(meant) ? [meant, ...named] : [...named, meant])];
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
