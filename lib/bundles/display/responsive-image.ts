import { element } from '@/lib/bundles/markup';
import type { ResponsiveSource } from '@/lib/bundles/rendering';
import { fixedSize, type ResponsiveSet } from '@/lib/bundles/responsive-set-schema';
import type { Display, DisplayInput } from './display-style';
import { image } from './parts';

type Choice = Pick<ResponsiveSet, 'styles' | 'sizes'> & { media?: string };

async function toSource(
  { media, styles, sizes }: Choice,
  input: DisplayInput,
): Promise<ResponsiveSource & { url: string }> {
  const all = await Promise.all(
    styles.map(async (style) => ({ style, ...(await input.derivative(style)) })),
  );
  // Styles that do not upscale give a small image the same width, which `srcset` forbids.
  const distinct = all
    .filter((each, index) => all.findIndex(({ width }) => width === each.width) === index)
    .sort((a, b) => a.width - b.width);
  const shown = distinct.at(sizes === fixedSize ? 0 : -1);
  if (!shown) throw new Error('A responsive set needs an image style.');
  return {
    media: media ?? null,
    type: distinct.every(({ mimetype }) => mimetype === shown.mimetype) ? shown.mimetype : null,
    srcset: distinct.map(({ url, width }) => `${url} ${width}w`).join(', '),
    sizes: sizes === fixedSize ? `${shown.width}px` : sizes,
    ...{ url: shown.url, width: shown.width, height: shown.height },
    candidates: distinct.map(({ style, url, width, height }) => ({ style, url, width, height })),
  };
}

/** An `<img srcset>`, inside a `<picture>` when the set has sources. */
export async function showResponsiveSet(
  set: Omit<ResponsiveSet, 'label'>,
  input: DisplayInput,
): Promise<Display> {
  const { media: _media, type: _type, ...main } = await toSource(set, input);
  const { srcset, sizes } = main;
  const img = image(main, input.alt, { sizes, srcset, title: input.title || undefined });
  if (set.sources.length === 0) return { html: img, data: { type: 'image', ...main } };

  const sources = await Promise.all(
    set.sources.map(async (choice) => {
      const { url: _url, ...source } = await toSource(choice, input);
      return source;
    }),
  );
  const tags = sources.map(({ candidates: _candidates, ...rest }) => element('source', rest));
  return { html: element('picture', {}, tags, img), data: { type: 'image', ...main, sources } };
}
