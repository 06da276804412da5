import sharp from 'sharp';
import { saveStyle, scaled, urlsOf, type Arena } from '@/bench/arena';
import { requestsPerSecond } from '@/bench/load';
import { rate, times, type Row } from '@/bench/report';
import { download, eachAtOnce, inTurn, mean } from '@/bench/timing';

/** 250 files in 20 styles, each with pixels of its own, and more of them than memory holds. */
async function manyUrls(arena: Arena): Promise<{ urls: string[]; bytes: number }> {
  const server = await arena.backlot();
  const styles = Array.from({ length: 20 }, (_, index) => `near_${index}`);
  for (const [index, name] of styles.entries()) await saveStyle(server, name, scaled(810 - index));
  // The photo that next/image serves, so that both send about as many bytes.
  const small = await sharp(arena.photos[0]).resize(820).jpeg({ quality: 95 }).toBuffer();
  const urls: string[] = [];
  for (let file = 0; file < 250; file++) {
    urls.push(...(await urlsOf(server, small, styles)));
  }
  const sizes: number[] = [];
  await eachAtOnce(urls, 4, async (url) => sizes.push((await download(url)).length));
  return { urls, bytes: mean(sizes) };
}

export async function cached(arena: Arena): Promise<Row[]> {
  const server = await arena.backlot();
  await saveStyle(server, 'cached', scaled(800));
  const [one = ''] = await urlsOf(server, arena.photos[0], ['cached']);
  const many = await manyUrls(arena);
  const theirs = `${(await arena.next()).url}/_next/image?url=%2Fphoto.jpg&w=800&q=80`;
  const kB = (bytes: number) => `${Math.round(bytes / 1000)} kB`;
  const [ourBytes, theirBytes] = [(await download(one)).length, (await download(theirs)).length];

  const rates = await inTurn(3, {
    one: () => requestsPerSecond([{ url: one }]),
    many: () => requestsPerSecond(many.urls.map((url) => ({ url }))),
    next: () => requestsPerSecond([{ url: theirs }]),
  });
  const row = (work: string, ours: number, bytes: number): Row => ({
    work,
    backlot: `${rate(ours)} of ${kB(bytes)}`,
    against: `next/image, one URL: ${rate(rates.next)} of ${kB(theirBytes)}`,
    result: times(ours / rates.next),
    target: 'at least 3×',
    met: ours >= 3 * rates.next,
  });
  return [
    row('Cached derivative', rates.one, ourBytes),
    row('Cached, over 5,000 URLs', rates.many, many.bytes),
  ];
}
