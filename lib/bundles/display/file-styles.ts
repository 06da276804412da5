import { embedIcon } from '@/lib/bundles/embed-assets';
import { element } from '@/lib/bundles/markup';
import { anything } from '@/lib/bundles/mimetype-match';
import { providers } from '@/lib/media/providers/link';
import { formatBytes } from '@/lib/platform/bytes';
import { settings } from '@/lib/platform/settings';
import type { Display, DisplayInput, DisplayStyle } from './display-style';
import { iconNameOf } from './file-icon';
import { image, nameOf } from './parts';

function sizeText(bytes: number, languages: readonly string[]): string {
  // Some tags that a realm accepts make `Intl` throw; their primary language never does.
  const locales = languages.filter((tag) => /^[a-z]{2,3}(-[A-Z]{2})?$/.test(tag));
  return formatBytes(bytes, locales);
}

function iconOf({ file }: DisplayInput, side: number) {
  return { url: settings().url + embedIcon(iconNameOf(file.mimetype)), width: side, height: side };
}

/** An icon, the name, and the size or else the provider. */
export function showLink(input: DisplayInput): Display {
  const { file, url, languages } = input;
  const icon = iconOf(input, 20);
  const note = file.embed ? providers[file.embed.provider].label : sizeText(file.size, languages);
  const html = element(
    'a',
    { class: 'backlot-link', href: url },
    image(icon, '', { class: 'backlot-icon' }),
    [' ', element('span', { class: 'backlot-name' }, nameOf(input))],
    [' ', element('small', { class: 'backlot-size' }, `(${note})`)],
  );
  return { html, data: { type: 'link', href: url, icon } };
}

function iconStyle(name: string, label: string, side: number): DisplayStyle {
  return {
    name: `file:icon:${name}`,
    label,
    mimetypes: [anything],
    render(input) {
      const icon = iconOf(input, side);
      const alt = input.alt || nameOf(input);
      const link = { class: 'backlot-icon-link', href: input.url, title: nameOf(input) };
      return {
        html: element('a', link, image(icon, alt, { class: 'backlot-icon' })),
        data: { type: 'icon', ...icon, alt, href: input.url, icon },
      };
    },
  };
}

/** What shows a file that nothing in its bundle can. */
export const fileLink: DisplayStyle = {
  name: 'file:link',
  label: 'Link with name and size',
  mimetypes: [anything],
  render: showLink,
};

export const fileDisplayStyles = [
  fileLink,
  iconStyle('small', 'Small icon', 32),
  iconStyle('large', 'Large icon', 96),
];
