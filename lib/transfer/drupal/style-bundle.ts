import { findDisplayStyle } from '@/lib/bundles/display/registry';
import { normalizePattern, serves } from '@/lib/bundles/mimetype-match';
import type { Finding } from '@/lib/transfer/draft';
import { skipped } from '@/lib/transfer/import-result';
import { entriesOf, fieldsOf, findUnknown, textOf, type Tree } from '@/lib/transfer/read/tree';
import { noteRenaming, toLabel, toMachineName } from './machine-name';

const providers = new Map([
  ['video/x-youtube', 'youtube'],
  ['video/x-vimeo', 'vimeo'],
  ['image/x-flickr', 'flickr'],
]);

/** Drupal's modules name their styles freely, as in `mymodule_image_shadowbox`, so words decide. */
function guessesFor(name: string, pattern: string, hasStyle: (name: string) => boolean): string[] {
  const words = toMachineName(name).split('_');
  const says = (...some: string[]) => some.some((word) => words.includes(word));
  const imageStyle = words.map((_word, index) => words.slice(index).join('_')).find(hasStyle);
  const isLightbox = says('shadowbox', 'lightbox', 'lightbox2', 'colorbox', 'thickbox', 'fancybox');
  const provider = providers.get(pattern) ?? [...providers.values()].find((each) => says(each));
  const offered = ['thumbnail', 'link'].find((word) => says(word)) ?? 'video';
  return [
    says('icon') && `file:icon:${says('large') ? 'large' : 'small'}`,
    provider && `${provider}:${isLightbox ? 'lightbox' : offered}`,
    provider === 'flickr' && (imageStyle ? `flickr:style:${imageStyle}` : 'flickr:original'),
    says('link') && 'file:link',
    isLightbox && `image:lightbox:${imageStyle ?? 'thumbnail'}`,
    imageStyle ? `image:style:${imageStyle}` : 'image:original',
    'video:player',
    'audio:player',
    'pdf:embed',
  ].filter((guess) => typeof guess === 'string');
}

/** One entry of `hook_media_default_style_bundles()`. */
export function convertBundle(
  drupalName: string,
  definition: Tree,
  file: string,
  hasStyle: (name: string) => boolean,
): Finding {
  const named = { kind: 'bundle', name: toMachineName(drupalName), file };
  const unknown = findUnknown(definition);
  if (unknown) return skipped(named, 'unreadable', unknown.message);
  const bundle = fieldsOf(definition);
  const warnings = noteRenaming(drupalName);
  const rules = entriesOf(bundle.get('mimetypes')).map(([key, value]) => {
    const [pattern, given] = [normalizePattern(key) ?? key, textOf(value)];
    const fits = (name: string) => {
      const style = findDisplayStyle(name)?.style;
      // Under `*`, a style for one family would leave every other file with no rule.
      return (
        style &&
        serves(style, pattern) &&
        (pattern !== '*' || name === given || name.startsWith('file:'))
      );
    };
    const exact = given.replace(/_+/, ':');
    const chosen =
      [given, exact, ...guessesFor(given, pattern, hasStyle)].find(fits) ?? 'file:link';
    if (chosen !== given && chosen !== exact) {
      warnings.push(`${key} had the style "${given}", and now has the nearest one, ${chosen}.`);
    }
    return [key, chosen] as const;
  });
  const label = toLabel(textOf(bundle.get('label')), drupalName);
  return { ...named, data: { label, mimetypes: Object.fromEntries(rules) }, warnings };
}
