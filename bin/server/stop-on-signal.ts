import type { Server } from 'node:http';
import { log } from '@/lib/platform/log';
import { shutDown } from '@/lib/runtime/boot';

const graceMs = 20_000;

/** Lets the requests under way finish, then closes the database. */
export function stopOnSignal(server: Server): void {
  let stopping = false;
  function stop(signal: string): void {
    if (stopping) return;
    stopping = true;
    log().info({ signal }, 'Stopping');
    setTimeout(() => process.exit(1), graceMs);
    setInterval(() => server.closeIdleConnections(), 50);
    server.close(() => void shutDown().finally(() => process.exit(0)));
  }
  process.on('SIGTERM', stop).on('SIGINT', stop);
}
