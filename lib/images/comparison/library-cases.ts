import { setImmediate as letOthersRun } from 'node:timers/promises';
import type { Actor } from '@/lib/access/actor';
import { captionOf } from '@/lib/media/entities/entity';
import { referencesTo } from '@/lib/media/entities/find-entity';
import { listFiles } from '@/lib/media/list-files';
import { takesStyles, textIn, type MediaFile, type Texts } from '@/lib/media/media-file';
import { db } from '@/lib/platform/database/db';
import { languageChain, type RealmContext } from '@/lib/realms/context';
import { awkwardTraits, type CaseList, type ComparisonCase, type Trait } from './comparison-schema';
import { findTransparent } from './transparency';
import { inComparisonTurn } from './turns';

type Image = MediaFile & { width: number; height: number; frames: number };

/** No index orders files by shape or alt, so only this many of the newest are looked at. */
const mostConsidered = 5000;
const pageSize = 250;
const mostEntityFields = 1000;

/** A site's images and the shared ones; without a site, all that the actor may use. */
async function newestImages(actor: Actor, site: string | undefined) {
  const images: Image[] = [];
  const query = { styleable: true, limit: pageSize, ...(site && { site, shared: true }) };
  let cursor: string | undefined;
  do {
    const page = await listFiles(actor, { ...query, cursor });
    images.push(...page.items.filter(takesStyles));
    cursor = page.nextCursor ?? undefined;
    // SQLite answers without ever leaving this thread.
    await letOthersRun();
  } while (cursor && images.length < mostConsidered);
  return { images, partial: cursor !== undefined };
}

function greatest<Item>(items: readonly Item[], count: number, rate: (item: Item) => number) {
  const rated = items.map((item) => ({ item, rating: rate(item) }));
  rated.sort((a, b) => b.rating - a.rating);
  return rated.slice(0, count).map(({ item }) => item);
}

/** An entity's field can give a file another alt than its own, so both lead to candidates. */
async function withLongestAlt(images: Image[], context: RealmContext): Promise<Image | undefined> {
  const languages = languageChain(context);
  const lengthOf = (holder: Texts) => textIn(holder, 'alt', languages).length;
  const byId = new Map(images.map((image) => [image.id, image]));
  const fields = await db().entityMedia.findMany({
    select: { mediaId: true, texts: true },
    orderBy: { entitySerial: 'desc' },
    take: mostEntityFields,
  });
  const usable = fields.filter(({ mediaId }) => byId.has(mediaId));
  const candidates = [
    ...greatest(images, 5, lengthOf),
    ...greatest(usable, 5, ({ texts }) => lengthOf(JSON.parse(texts) as Texts)).flatMap(
      ({ mediaId }) => byId.get(mediaId) ?? [],
    ),
  ];
  const captioned = [];
  for (const image of candidates) {
    const references = await referencesTo(image.id, context.site);
    const { length } = captionOf(image, references, 'alt', languages);
    if (length > 0) captioned.push({ image, length });
  }
  return greatest(captioned, 1, ({ length }) => length)[0]?.image;
}

/** The images on which a style is likeliest to go wrong. One may be picked for several traits. */
export async function libraryCases(
  actor: Actor,
  context: RealmContext,
): Promise<Pick<CaseList, 'items' | 'considered' | 'partial'>> {
  const { images, partial } = await newestImages(actor, context.site);
  const most = (rate: (image: Image) => number) => greatest(images, 1, rate)[0];
  const longest = most(({ frames }) => frames);
  const picks: Record<Trait, Image | undefined> = {
    tallest: most(({ width, height }) => height / width),
    widest: most(({ width, height }) => width / height),
    smallest: most(({ width, height }) => -width * height),
    transparent: await inComparisonTurn(() => findTransparent(images)),
    animated: longest && longest.frames > 1 ? longest : undefined,
    longest_alt: await withLongestAlt(images, context),
  };
  const files = new Set(awkwardTraits.flatMap((trait) => picks[trait] ?? []));
  const items = [...files].map((file): ComparisonCase => ({
    label: file.filename,
    context,
    sample: file.uri,
    original: { width: file.width, height: file.height },
    traits: awkwardTraits.filter((trait) => picks[trait] === file),
  }));
  return { items, considered: images.length, partial };
}
