import { z } from 'zod';

/** A search and a page number, as a page's address carries them. A bad number is the first page. */
export const browseQuery = z.object({
  q: z.string().trim().max(300).catch('').default(''),
  page: z.coerce.number().int().min(1).catch(1).default(1),
});

export type BrowseQuery = z.output<typeof browseQuery>;

export interface Browsed<Item> {
  items: Item[];
  /** How many match the search, on all pages. */
  total: number;
  page: number;
  pages: number;
}

const fold = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

/** Whether each word of a search is in one of the texts, whatever its case and accents. */
export function searchFor(search: string): (...texts: (string | undefined)[]) => boolean {
  const words = fold(search).split(/\s+/).filter(Boolean);
  return (...texts) => {
    const all = words.length > 0 ? fold(texts.join(' ')) : '';
    return words.every((word) => all.includes(word));
  };
}

/** One page of what matches. Only that page is described, which keeps a thousand sites cheap. */
export function browse<Item, Row>(
  all: readonly Item[],
  { q, page, size }: BrowseQuery & { size: number },
  read: { texts(item: Item): (string | undefined)[]; describe(item: Item): Row },
): Browsed<Row> {
  const matches = searchFor(q);
  const found = q ? all.filter((item) => matches(...read.texts(item))) : all;
  const pages = Math.max(1, Math.ceil(found.length / size));
  const shown = Math.min(page, pages);
  const items = found.slice((shown - 1) * size, shown * size).map(read.describe);
  return { items, total: found.length, page: shown, pages };
}
