import { derivativeOf } from '@/lib/images/derivative-url';
import type { EntityMedia } from '@/lib/media/entities/entity';
import { fileUrl } from '@/lib/media/file-url';
import { textIn, type MediaFile, type Texts } from '@/lib/media/media-file';
import { languageChain, type RealmContext } from '@/lib/realms/context';
import type { Bundle } from './bundle-schema';
import type { Display, DisplayInput } from './display/display-style';
import { fileLink } from './display/file-styles';
import { findDisplayStyle } from './display/registry';
import { element, toHtml } from './markup';
import { matchesFor, serves } from './mimetype-match';
import type { Rendering } from './rendering';

/** The first of a bundle's matches that can show the file. */
export function chooseDisplayStyle(
  rules: Bundle['mimetypes'],
  file: MediaFile,
): Pick<Rendering, 'style' | 'matched'> {
  const match = matchesFor(rules, file.mimetype).find(({ value }) => {
    // A style is unknown when the extension that offered it is gone.
    const style = findDisplayStyle(value)?.style;
    return style && serves(style, file.mimetype) && (style.canShow?.(file) ?? true);
  });
  return { style: match?.value ?? fileLink.name, matched: match?.pattern ?? null };
}

/** Runs a display on a file. `use` is an entity's use of the file, whose words come first. */
export async function displayFile(
  render: (input: DisplayInput) => Display | Promise<Display>,
  file: MediaFile,
  context: RealmContext,
  { argument = '', use }: { argument?: string; use?: EntityMedia } = {},
): Promise<Pick<Rendering, 'html' | 'data'>> {
  const languages = languageChain(context);
  const text = (which: keyof Texts) =>
    (use && textIn(use, which, languages)) || textIn(file, which, languages);
  const facts = { url: fileUrl(file), alt: text('alt'), title: text('title') };
  const derivative = (style: string) => derivativeOf(style, file, context);
  const input = { ...facts, file, argument, context, languages, element, derivative };
  const { html, data } = await render(input);
  const { id, filename, mimetype, size } = file;
  const common = { type: 'custom', id, filename, mimetype, size, width: null, height: null };
  const given = Object.entries(data ?? {}).filter(([, value]) => value !== undefined);
  return { html: toHtml(html), data: { ...common, ...facts, ...Object.fromEntries(given) } };
}

/**
 * Shows a file by a bundle's rules; the caller has checked access to it. An image style that fails
 * fails the rendering: passing on would link to the original in place of a watermarked image.
 */
export async function renderFile(
  rules: Bundle['mimetypes'],
  file: MediaFile,
  context: RealmContext,
  use?: EntityMedia,
): Promise<Rendering> {
  const choice = chooseDisplayStyle(rules, file);
  const { style = fileLink, argument } = findDisplayStyle(choice.style) ?? {};
  const render = (input: DisplayInput) => style.render(input);
  return { ...choice, ...(await displayFile(render, file, context, { argument, use })) };
}
