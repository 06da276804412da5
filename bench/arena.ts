import { randomUUID } from 'node:crypto';
import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { adminKey, startServer, type TestServer } from '@/test/support/server';
import { startIpx, startNext, type Peer } from './peers';

export const withKey = { authorization: `Bearer ${adminKey}` };

/** The same picture as a file that no server has seen: caches that go by content cannot know it. */
export function unseen(photo: Buffer): Buffer {
  return Buffer.concat([photo, Buffer.from(randomUUID())]);
}

export async function saveStyle(
  server: TestServer,
  name: string,
  effects: object[],
): Promise<void> {
  await server.ok('PUT', `styles/${name}`, { label: name, effects });
}

export function scaled(width: number, format = 'jpeg'): object[] {
  return [
    { type: 'scale', width },
    { type: 'convert', format, quality: 80 },
  ];
}

/** Uploads an unseen copy of a photo, and gives its URL in each style. Nothing is rendered. */
export async function urlsOf(
  server: TestServer,
  photo: Buffer,
  styles: string[],
): Promise<string[]> {
  const { id } = await server.upload(unseen(photo), `${randomUUID().slice(0, 13)}.jpg`);
  const urls: string[] = [];
  for (const style of styles)
    urls.push((await server.ok('GET', `media/${id}/styles/${style}`)).url);
  return urls;
}

/** The photos and the servers of one run. Each server starts when it is first needed. */
export class Arena {
  private readonly cleanups: (() => unknown)[] = [];
  private folder?: Promise<string>;
  private ipxPeer?: Promise<Peer>;
  private nextPeer?: Promise<Peer>;
  private shared?: Promise<TestServer>;
  readonly versions: string[] = [];

  constructor(
    readonly photos: [Buffer, ...Buffer[]],
    readonly rounds: number,
  ) {}

  /** Backlot with its default settings, on empty data. */
  async startBacklot(): Promise<TestServer> {
    const server = await startServer({ env: { BACKLOT_PROVIDERS_URL: 'off' }, nodeFlags: [] });
    this.cleanups.push(() => server.close());
    return server;
  }

  backlot(): Promise<TestServer> {
    return (this.shared ??= this.startBacklot());
  }

  next(): Promise<Peer> {
    return (this.nextPeer ??= this.peer('Next', (folder) => startNext(folder, this.photos[0])));
  }

  /** Gives IPX an unseen copy of a photo, and gives its URL at each width. */
  async ipxUrls(photo: Buffer, widths: number[], format: string): Promise<string[]> {
    const { url } = await (this.ipxPeer ??= this.peer('IPX', startIpx));
    const name = `${randomUUID()}.jpg`;
    const file = path.join(await this.subfolder('IPX'), name);
    await fs.writeFile(file, unseen(photo), { flush: true });
    return widths.map((width) => `${url}/w_${width},f_${format},q_80/${name}`);
  }

  async close(): Promise<void> {
    for (const cleanup of this.cleanups.reverse()) await cleanup();
    if (this.folder) await fs.rm(await this.folder, { recursive: true, force: true });
  }

  private async subfolder(name: string): Promise<string> {
    this.folder ??= fs.mkdtemp(path.join(os.tmpdir(), 'backlot-bench-'));
    const folder = path.join(await this.folder, name);
    await fs.mkdir(folder, { recursive: true });
    return folder;
  }

  private async peer(name: string, start: (folder: string) => Promise<Peer>): Promise<Peer> {
    const peer = await start(await this.subfolder(name));
    this.cleanups.push(peer.stop);
    this.versions.push(`${name} ${peer.version}`);
    return peer;
  }
}
