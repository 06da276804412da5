import { once } from 'node:events';
import net from 'node:net';

/** A loopback TCP relay that can fall silent, as a network does when it drops every packet. */
export async function startRelay(targetPort: number) {
  const sockets = new Set<net.Socket>();
  let silent = false;
  const server = net.createServer((near) => {
    const far = net.connect(targetPort, '127.0.0.1');
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from);
      // What was lost is lost for good, so a connection that has missed bytes stays silent.
      let lost = false;
      from.on('data', (chunk) => (lost ||= silent) || to.write(chunk));
      from.on('error', () => {}).on('close', () => (sockets.delete(from), to.destroy()));
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    port: (server.address() as net.AddressInfo).port,
    stop: async () => void (silent = true),
    start: async () => void (silent = false),
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
