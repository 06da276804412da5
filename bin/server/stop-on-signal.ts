import type { Server } from 'node:http';
import type { Socket } from 'node:net';
import { refuseRefreshes } from '@/lib/oauth/connections/store-safely';
import { log } from '@/lib/platform/log';
import { shutDown } from '@/lib/runtime/boot';

const requestGraceMs = 20_000;
/** Under the 30 seconds that Kubernetes allows. */
const deadlineMs = 28_000;

/** Lets the requests under way finish, then background work, then closes the database. */
export function stopOnSignal(server: Server): void {
  const sockets = new Set<Socket>();
  server.on('connection', (socket) => {
    sockets.add(socket.once('close', () => sockets.delete(socket)));
  });

  function closeIdle(): void {
    server.closeIdleConnections();
    // Browsers open connections ahead of need, and Node does not count those as idle.
    for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
  }

  let stopping = false;
  function stop(signal: string): void {
    // A terminal's Ctrl-C arrives twice when npm passes it on too.
    if (stopping) return;
    stopping = true;
    log().info({ signal }, 'Stopping');
    refuseRefreshes();
    setInterval(closeIdle, 50);
    setTimeout(() => server.closeAllConnections(), requestGraceMs);
    setTimeout(() => process.exit(1), deadlineMs);
    server.close(() => void shutDown().finally(() => process.exit(0)));
  }
  process.on('SIGTERM', stop).on('SIGINT', stop);
}
