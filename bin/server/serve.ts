import { once } from 'node:events';
import http from 'node:http';
import next from 'next';
import { needsSetup, setupLink } from '@/lib/access/first-administrator';
import { BacklotError, messageOf } from '@/lib/platform/errors';
import { startJobs } from '@/lib/platform/jobs';
import { packagePath } from '@/lib/platform/package-root';
import { settings } from '@/lib/platform/settings';
import { boot } from '@/lib/runtime/boot';
import { createListener } from './listener';
import { captureConsole } from './observe-request';
import { stopOnSignal } from './stop-on-signal';

export async function serve({ dev }: { dev: boolean }): Promise<void> {
  await boot();
  const { port, host, url } = settings();
  process.env.NEXTAUTH_URL = url;
  process.env.NEXT_TELEMETRY_DISABLED = '1';

  const app = next({ dev, dir: packagePath(), hostname: host, port });
  await app.prepare();
  const server = http.createServer(
    // A large upload on a slow line takes long, and proxies keep idle connections for 60 s.
    { requestTimeout: 30 * 60_000, keepAliveTimeout: 65_000 },
    createListener(app.getRequestHandler(), dev),
  );
  await once(server.listen(port, host), 'listening').catch((error: unknown) => {
    const detail = `Cannot listen on HOST ${host}, PORT ${port}: ${messageOf(error)}`;
    throw new BacklotError('invalid', 'bad_setting', detail);
  });
  if (!dev) captureConsole();
  startJobs();
  stopOnSignal(server);

  const setup = (await needsSetup()) ? `\nCreate the administrator at ${setupLink()}` : '';
  console.log(`Backlot is serving at ${url}${setup}`);
}
