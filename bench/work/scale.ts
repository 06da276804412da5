import { randomUUID } from 'node:crypto';
import { unseen, withKey, type Arena } from '@/bench/arena';
import { ms, times, type Row } from '@/bench/report';
import { download, inTurn, median, type Call } from '@/bench/timing';
import { systemActor } from '@/lib/access/actor';
import { saveConfig } from '@/lib/config/save-config';
import { addFile } from '@/lib/media/add-file';
import { toColumns } from '@/lib/media/file-row';
import { findStoredById } from '@/lib/media/find-file';
import { db } from '@/lib/platform/database/db';
import { transaction } from '@/lib/platform/transaction';
import { layerKind } from '@/lib/realms/kinds/layer';
import { siteKind } from '@/lib/realms/kinds/site';
import { variableKind } from '@/lib/realms/kinds/variable';
import { boot, shutDown } from '@/lib/runtime/boot';

const actor = systemActor('Benchmark');
const subjects = ['harbour', 'garden', 'market', 'bridge', 'forest', 'café', 'station'];

async function addSites(count: number): Promise<void> {
  const names = Array.from({ length: 20 }, (_, index) => `setting_${index}`);
  for (const name of names) {
    const data = { label: name, type: 'string', default: 'global' };
    await saveConfig(variableKind, actor, { name, data });
  }
  const sites = Array.from({ length: count }, (_, index) => `site_${index}`);
  await transaction(async () => {
    for (const [index, name] of sites.entries()) {
      const data = { label: name, hosts: [`site${index}.example.org`] };
      await saveConfig(siteKind, actor, { name, data });
    }
  });
  await transaction(async () => {
    for (const site of sites) {
      const values = Object.fromEntries(names.slice(0, 8).map((name) => [name, site]));
      await saveConfig(layerKind, actor, { name: `site/${site}`, data: { values } });
    }
  });
}

/** Uploading them all would take hours, so one photo is uploaded and its row is varied. */
async function addFiles(photo: Buffer, count: number, sites: number): Promise<void> {
  const { id } = await addFile(actor, { content: unseen(photo), filename: 'photo.jpg' });
  const stored = await findStoredById(id);
  if (!stored) throw new Error('The photo was not stored.');
  const rowAt = (index: number) => {
    const subject = subjects[index % subjects.length];
    const filename = `${subject}-${randomUUID().slice(0, 13)}.jpg`;
    const site = index % 20 === 19 ? null : `site_${index % sites}`;
    const own = { filename, site, uri: `public://${filename}`, alt: `A view of the ${subject}` };
    return toColumns({ ...stored, ...stored.file, ...own });
  };
  for (let from = 0; from < count; from += 1000) {
    const data = Array.from({ length: 1000 }, (_, index) => rowAt(from + index));
    await db().mediaFile.createMany({ data });
  }
}

async function callsOn(arena: Arena, files: number, sites: number) {
  const server = await arena.startBacklot();
  await server.stop();
  const before = process.env;
  process.env = { ...before, ...server.env, BACKLOT_LOG_LEVEL: 'error' };
  await boot();
  await addSites(sites);
  await addFiles(arena.photos[0], files, sites);
  await shutDown();
  process.env = before;
  await server.start();

  const call = (route: string, headers: Call['headers'] = withKey): Call => ({
    url: new URL(route, `${server.url}/api/v1/`).href,
    headers,
  });
  const { cookie } = await server.signIn();
  const managerKey = await server.createKey({ permissions: ['media.read'], sites: ['site_7'] });
  const { nextCursor } = await server.ok('GET', 'media?sort=name&q=market');
  return {
    "The library's page": [call('/admin/media', { cookie })],
    'Files, newest first': [call('media')],
    'Files, by name, far in': [call(`media?sort=name&cursor=${nextCursor}`)],
    "Files, as one site's manager": [call('media', { authorization: `Bearer ${managerKey}` })],
    '`resolve`': Array.from({ length: 100 }, (_, index) =>
      call(`resolve?host=site${(index * sites) / 100}.example.org`),
    ),
    'A search that finds nothing': [call('media?q=lighthouse')],
  };
}

async function medianTime(calls: Call[]): Promise<number> {
  const samples: number[] = [];
  for (const call of calls.length > 1 ? calls : Array<Call[]>(5).fill(calls).flat()) {
    const start = performance.now();
    await download(call);
    samples.push(performance.now() - start);
  }
  return median(samples);
}

export async function scale(arena: Arena): Promise<Row[]> {
  const tenth = await callsOn(arena, 10_000, 100);
  const full = await callsOn(arena, 100_000, 1000);
  const rows: Row[] = [];
  for (const work of Object.keys(full) as (keyof typeof full)[]) {
    const time = await inTurn(arena.rounds, {
      tenth: () => medianTime(tenth[work]),
      full: () => medianTime(full[work]),
    });
    const limit = work.includes('search') ? 10 : 2;
    rows.push({
      work: `100,000 files, 1,000 sites: ${work.replace(/^./, (first) => first.toLowerCase())}`,
      backlot: ms(time.full),
      against: `a tenth of each: ${ms(time.tenth)}`,
      result: `${times(time.full / time.tenth)} the time`,
      target: `at most ${limit}×`,
      met: time.full <= limit * time.tenth,
    });
  }
  return rows;
}
