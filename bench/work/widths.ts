import sharp from 'sharp';
import { saveStyle, scaled, urlsOf, type Arena } from '@/bench/arena';
import { ms, times, type Row } from '@/bench/report';
import { download, eachAtOnce, inTurn, mean, timed } from '@/bench/timing';

const sizes = [1600, 1280, 960, 640, 480, 320];

/** Less than this is taken as no visible loss. */
const toleratedDecibels = 1;

/** Peak signal-to-noise ratio, against the photo fully decoded and shrunk without loss. */
async function fidelity(photo: Buffer, image: Buffer): Promise<number> {
  const { data, info } = await sharp(image).raw().toBuffer({ resolveWithObject: true });
  const whole = sharp(photo);
  const { width, height } = await whole.metadata();
  // Cutting first keeps the decoder from taking its own shortcut.
  const ideal = await whole
    .extract({ left: 0, top: 0, width, height })
    .resize(info.width, info.height, { fit: 'fill' })
    .raw()
    .toBuffer();
  const error = data.reduce((sum, value, at) => sum + (value - (ideal[at] ?? 0)) ** 2, 0);
  return 10 * Math.log10(255 ** 2 / (error / data.length));
}

async function measure(arena: Arena, photo: Buffer, format: string, clients: number) {
  const server = await arena.backlot();
  const images = { ours: [] as Buffer[], theirs: [] as Buffer[] };
  const fetchAll = async (who: keyof typeof images, urls: string[]) => {
    const keep = async (url: string) => (images[who][urls.indexOf(url)] = await download(url));
    return (await timed(() => eachAtOnce(urls, clients, keep)))[0];
  };
  const styles = sizes.map((width) => `${format}_${width}`);
  const time = await inTurn(Math.ceil(arena.rounds / 2), {
    ours: async () => fetchAll('ours', await urlsOf(server, photo, styles)),
    theirs: async () => fetchAll('theirs', await arena.ipxUrls(photo, sizes, format)),
  });
  const losses = [];
  for (const [index, ours] of images.ours.entries()) {
    const theirs = images.theirs[index] ?? Buffer.alloc(0);
    losses.push((await fidelity(photo, theirs)) - (await fidelity(photo, ours)));
  }
  return { ...time, loss: Math.max(...losses) };
}

export async function widths(arena: Arena): Promise<Row[]> {
  const server = await arena.backlot();
  const rows: Row[] = [];
  for (const [format, label] of Object.entries({ jpeg: 'JPEG', webp: 'WebP' })) {
    for (const width of sizes) await saveStyle(server, `${format}_${width}`, scaled(width, format));
    for (const clients of [1, sizes.length]) {
      const results = [];
      for (const photo of arena.photos) results.push(await measure(arena, photo, format, clients));
      const ours = mean(results.map((result) => result.ours));
      const theirs = mean(results.map((result) => result.theirs));
      const loss = Math.max(...results.map((result) => result.loss));
      rows.push({
        work: `Six widths, ${label}, ${clients === 1 ? 'one by one' : 'all at once'}`,
        backlot: ms(ours),
        against: `IPX: ${ms(theirs)}`,
        result: `${times(theirs / ours)} as quick; PSNR at worst ${(-loss).toFixed(2)} dB`,
        target: 'at least 1.8×; no visible loss',
        met: theirs >= 1.8 * ours && loss < toleratedDecibels,
      });
    }
  }
  return rows;
}
