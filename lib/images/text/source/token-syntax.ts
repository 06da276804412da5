export interface Token {
  /** As it was typed, brackets included. */
  text: string;
  type: string;
  /** What follows the first colon. */
  name: string;
}

// Only a date's format may hold spaces, so "[note: see below]" and "[12:30]" stay text.
const token = String.raw`\[([a-z][a-z0-9_-]*):(custom:[^[\]\n]+|[^\s[\]]+)\]`;
const tokenOrEscape = new RegExp(String.raw`\\\\n|\\n|${token}`, 'g');

export function findTokens(template: string): Token[] {
  return Array.from(template.matchAll(new RegExp(token, 'g')), ([text, type = '', name = '']) => ({
    text,
    type,
    name,
  }));
}

/** Replaces tokens, `\n` and `\\n` in one pass, so that nothing a token brings is read again. */
export function fillTemplate(template: string, valueOf: (token: Token) => string): string {
  return template.replace(tokenOrEscape, (text, type?: string, name?: string) => {
    if (type !== undefined && name !== undefined) return valueOf({ text, type, name });
    return text === '\\n' ? '\n' : '\\n';
  });
}

/** Drupal writes the field `field_image` as `field-image` in a token. */
export function sameField(a: string, b: string): boolean {
  return a.replaceAll('-', '_') === b.replaceAll('-', '_');
}
