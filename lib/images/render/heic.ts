import { Worker } from 'node:worker_threads';
import type { Size } from '@/lib/images/operation';
import { openImage } from '@/lib/media/image-facts-input';
import { packagePath } from '@/lib/platform/package-root';

// The decoder is WebAssembly that blocks its thread for seconds and never returns its memory, so
// each image gets a thread of its own. The source is text because bundlers move worker files.
const workerSource = `
  const { parentPort, workerData } = require('node:worker_threads');
  const decode = require('node:module').createRequire(workerData.from)('heic-decode');
  decode({ buffer: workerData.bytes }).then((image) => parentPort.postMessage(image, [image.data.buffer]));
`;

type Decoded = Size & { data: Uint8ClampedArray };

async function decodeInWorker(bytes: Buffer): Promise<Decoded> {
  const workerData = { bytes, from: packagePath('package.json') };
  const worker = new Worker(workerSource, { eval: true, workerData, execArgv: [], stdout: true });
  try {
    return await new Promise<Decoded>((resolve, reject) => {
      worker.once('message', resolve).once('error', reject);
      worker.once('exit', () => reject(new Error('The HEIC decoder stopped')));
    });
  } finally {
    void worker.terminate();
  }
}

/** An uncompressed TIFF is the cheapest way to hand libvips pixels together with their profile. */
function wrapInTiff({ width, height, data }: Decoded, profile: Buffer | undefined): Buffer {
  const [short, long, bytes] = [3, 4, 7];
  const profileAt = 256;
  const pixelsAt = profileAt + (profile?.length ?? 0);
  const tags: [tag: number, type: number, value: number, count?: number][] = [
    [256, long, width],
    [257, long, height],
    [258, short, 8], // bits a sample
    [262, short, 2], // RGB
    [273, long, pixelsAt],
    [277, short, 4], // samples a pixel
    [278, long, height], // rows a strip
    [279, long, data.length],
    [338, short, 2], // the fourth sample is alpha
  ];
  if (profile) tags.push([34675, bytes, profileAt, profile.length]);

  const header = Buffer.alloc(profileAt);
  header.write('II*\0\x08\0\0\0', 'latin1');
  header.writeUInt16LE(tags.length, 8);
  tags.forEach(([tag, type, value, count = 1], index) => {
    const at = 10 + index * 12;
    header.writeUInt16LE(tag, at);
    header.writeUInt16LE(type, at + 2);
    header.writeUInt32LE(count, at + 4);
    header.writeUInt32LE(value, at + 8);
  });
  return Buffer.concat([header, profile ?? Buffer.alloc(0), new Uint8Array(data.buffer)]);
}

/** sharp reads a HEIC's header but not its pixels. The result is upright and keeps the profile. */
export async function heicToTiff(bytes: Buffer): Promise<{ tiff: Buffer; hasAlpha: boolean }> {
  const { icc, hasAlpha } = await openImage(bytes).metadata();
  return { tiff: wrapInTiff(await decodeInWorker(bytes), icc), hasAlpha };
}
