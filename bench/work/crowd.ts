import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import sharp from 'sharp';
import { saveStyle, scaled, urlsOf, type Arena } from '@/bench/arena';
import { ms, type Row } from '@/bench/report';
import { download, eachAtOnce, send } from '@/bench/timing';

/** On Linux the peak so far; elsewhere the present size, which the caller samples. */
function residentMegabytes(pid: number | undefined): number {
  const kilobytes =
    process.platform === 'linux'
      ? /VmHWM:\s*(\d+)/.exec(fs.readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]
      : execFileSync('ps', ['-o', 'rss=', '-p', String(pid)]);
  return Number(kilobytes) / 1024;
}

/** From a small thumbnail to the costliest common case: every pixel decoded, changed and encoded. */
const styles = {
  small: scaled(400),
  large: scaled(2400, 'webp'),
  whole: [{ type: 'desaturate' }],
  turned: [{ type: 'rotate', degrees: 90 }, { type: 'sharpen' }, ...scaled(1600)],
};

export async function crowd(arena: Arena): Promise<Row[]> {
  const server = await arena.startBacklot();
  const photo = await sharp(arena.photos[0]).resize(5472, 3648).jpeg({ quality: 90 }).toBuffer();
  const urls: string[] = [];
  for (const [name, effects] of Object.entries(styles)) await saveStyle(server, name, effects);
  for (let round = 0; round < 32; round++) {
    for (const name of Object.keys(styles)) urls.push(...(await urlsOf(server, photo, [name])));
  }
  const [known = ''] = await urlsOf(server, photo, ['large']);
  await download(known);

  const statuses: number[] = [];
  const waits: number[] = [];
  let peak = 0;
  const pressure = eachAtOnce(urls, 64, async (url) => {
    statuses.push((await send({ url }).catch(() => ({ status: 0 }))).status);
  });
  while (statuses.length < urls.length) {
    const start = performance.now();
    await download(known);
    waits.push(performance.now() - start);
    peak = Math.max(peak, residentMegabytes(server.process?.pid));
    await sleep(50);
  }
  await pressure;
  await server.stop();

  const refused = statuses.filter((status) => status === 503).length;
  const failed = statuses.filter((status) => status !== 200).length - refused;
  const slow = waits.toSorted((a, b) => a - b)[Math.floor(waits.length * 0.99)] ?? NaN;
  return [
    {
      work: `64 clients, ${urls.length} uncached derivatives of 20 MP photos`,
      backlot: `${Math.round(peak)} MB resident at peak`,
      against: '–',
      result: `${refused} × 503, ${failed} other errors; 99% of cached requests within ${ms(slow)}`,
      target: 'under 800 MB; only 503; cached images flow',
      met: peak < 800 && failed === 0 && slow < 250,
    },
  ];
}
