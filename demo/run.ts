// Seeds a temporary folder, serves it, and deletes it afterwards. The OAuth2 server and the
// stand-ins for YouTube, Vimeo and Flickr live in this process.
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { systemActor } from '@/lib/access/actor';
import { administratorRole } from '@/lib/access/roles';
import { boot, shutDown } from '@/lib/runtime/boot';
import { startProviderStandIn } from '@/test/media/provider-stand-in';
import { addAccount, seedAccess, type Account } from './access';
import { seedAwkwardImages } from './awkward-images';
import { seedBundles } from './bundles';
import { seedChanges } from './changes';
import { seedJobs } from './jobs';
import { seedMedia } from './media';
import { seedOAuth } from './oauth';
import { seedRealms } from './realms';
import { seedStyles } from './styles';

const root = fileURLToPath(new URL('..', import.meta.url));
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'backlot-demo-'));
const apiKey = randomBytes(24).toString('base64url');

/** The demo must never reach a real instance's database, bucket, `.env` or config file. */
function isolate(env: Record<string, string>): void {
  for (const name of Object.keys(process.env)) {
    if (/^(BACKLOT_(?!URL$)|DATABASE_URL$)/.test(name)) delete process.env[name];
  }
  Object.assign(process.env, env, {
    BACKLOT_PACKAGE_ROOT: root,
    BACKLOT_DATA_DIR: folder,
    BACKLOT_ADMIN_API_KEY: apiKey,
    BACKLOT_LOG_LEVEL: 'error',
  });
  process.chdir(folder);
}

/** Gives what a visitor needs to know. */
async function seed(): Promise<string> {
  await boot();
  const first = { name: 'Administrator', email: 'admin@example.org', role: administratorRole };
  const admin = await addAccount(systemActor('Set-up'), first);
  await seedRealms(admin.actor);
  await seedAwkwardImages(admin.actor);
  await seedMedia(admin.actor);
  const { hint } = await seedOAuth(admin.actor);
  await seedStyles(admin.actor);
  await seedBundles(admin.actor);
  const manager = await seedAccess(admin.actor);
  const undoHint = await seedChanges(admin.actor);
  const jobsHint = await seedJobs();
  await shutDown();
  const row = ({ name, email, password }: Account): string =>
    `  ${name.padEnd(15)}${email.padEnd(20)}${password}`;
  return [
    `\nSign in as\n${row(admin)}\n${row(manager)}`,
    `For the "Use it" snippets: export BACKLOT_API_KEY=${apiKey}`,
    hint,
    undoHint,
    jobsHint,
    'Ctrl+C stops the demo and deletes its data.',
  ].join('\n\n');
}

process.on('exit', () => {
  process.chdir(root);
  fs.rmSync(folder, { recursive: true, force: true });
});
let stop = (): unknown => process.exit(1);
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => stop());

console.log('Making the sample data…');
isolate((await startProviderStandIn()).env);
const welcome = await seed();

const server = spawn(process.execPath, [path.join(root, 'bin/backlot.mjs'), 'serve'], {
  stdio: ['ignore', 'pipe', 'inherit'],
});
stop = () => server.kill();
server.stdout.on('data', (chunk: Buffer) => {
  process.stdout.write(chunk);
  if (chunk.includes('Backlot is serving')) console.log(welcome);
});
await once(server, 'close');
process.exit(server.exitCode ?? 1);
