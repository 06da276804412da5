// RFC 5646 leaves room for longer languages, but none is registered: "english" matches no visitor.
const languageTag = /^[a-z]{2,3}(-[a-z0-9]{1,8}){0,7}$/i;

/** A language tag in its conventional spelling (`ES_mx` is `es-MX`), or undefined for other text. */
export function normalizeLanguage(text: string): string | undefined {
  const tag = text.trim().replaceAll('_', '-');
  if (!languageTag.test(tag)) return undefined;
  const subtags = tag.toLowerCase().split('-');
  // RFC 5646, 2.1.1: scripts and regions take capitals, but not inside an extension.
  const extension = subtags.findIndex((subtag) => subtag.length === 1);
  return subtags
    .map((subtag, index) => {
      if (index === 0 || (extension !== -1 && index > extension)) return subtag;
      if (subtag.length === 2) return subtag.toUpperCase();
      return subtag.length === 4 ? subtag.charAt(0).toUpperCase() + subtag.slice(1) : subtag;
    })
    .join('-');
}

/** A tag and what it falls back to, most specific first: `zh-Hant-TW`, `zh-Hant`, `zh`. */
export function languageFallbacks(text: string): string[] {
  const subtags = normalizeLanguage(text)?.split('-') ?? [];
  const chain: string[] = [];
  for (; subtags.length > 0; subtags.pop()) {
    // RFC 4647, 3.4: a tag never ends in the letter that opens an extension.
    if (subtags.at(-1)?.length !== 1) chain.push(subtags.join('-'));
  }
  return chain;
}
