const source = Symbol.for('backlot.markup');

/** HTML that `element` made, and that is therefore not escaped again. */
export interface Markup {
  readonly [source]: string;
}

/** Text is escaped. False, null and undefined leave nothing, so that a part can be conditional. */
export type Content = Markup | string | number | false | null | undefined | readonly Content[];

/** True is an attribute without a value; false, null and undefined leave it out. */
export type Attributes = Readonly<Record<string, string | number | boolean | null | undefined>>;

const voidTags = new Set(['area', 'br', 'col', 'embed', 'hr', 'img', 'source', 'track', 'wbr']);
const urlAttributes = new Set(['href', 'src', 'poster', 'data', 'action', 'formaction']);
const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function escapeText(text: string): string {
  return text.replace(/[&<>"']/g, (sign) => entities[sign] ?? '&#39;');
}

export function toHtml(content: Content): string {
  if (content === false || content === null || content === undefined) return '';
  if (typeof content !== 'object') return escapeText(String(content));
  return source in content ? content[source] : content.map(toHtml).join('');
}

/** Parsed as a browser would, which ignores the spaces and line breaks that could hide a scheme. */
function runsScript(url: string): boolean {
  const base = 'https://relative.invalid';
  return URL.canParse(url, base) && new URL(url, base).protocol === 'javascript:';
}

function attribute([name, value]: [string, Attributes[string]]): string {
  // Escaping does not make text safe where a browser reads it as script or as HTML.
  if (!/^(?!on|srcdoc$)[a-z][a-z\d:-]*$/i.test(name)) {
    throw new Error(`A display style cannot write the attribute "${name}".`);
  }
  if (value === false || value === null || value === undefined) return '';
  if (value === true) return ` ${name}`;
  if (urlAttributes.has(name.toLowerCase()) && runsScript(String(value))) return '';
  return ` ${name}="${escapeText(String(value))}"`;
}

/** The only way to make markup, so that a user's text stays text in every display style. */
export function element(tag: string, attributes: Attributes = {}, ...children: Content[]): Markup {
  if (!/^(?!script$|style$)[a-z][a-z\d-]*$/.test(tag)) {
    throw new Error(`A display style cannot write the element "${tag}".`);
  }
  const opening = `<${tag}${Object.entries(attributes).map(attribute).join('')}>`;
  return { [source]: voidTags.has(tag) ? opening : `${opening}${toHtml(children)}</${tag}>` };
}
