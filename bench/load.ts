import net from 'node:net';
import type { Call } from './timing';

function toBytes({ url, headers, body }: Call): Buffer {
  const { host, pathname, search } = new URL(url);
  const json = body === undefined ? '' : JSON.stringify(body);
  const posted = { 'content-type': 'application/json', 'content-length': Buffer.byteLength(json) };
  const lines = Object.entries({ host, ...headers, ...(json && posted) }).map(
    ([name, value]) => `${name}: ${value}\r\n`,
  );
  const method = json ? 'POST' : 'GET';
  return Buffer.from(`${method} ${pathname}${search} HTTP/1.1\r\n${lines.join('')}\r\n${json}`);
}

/**
 * Successful answers a second to `calls`, asked in rotation over kept-alive connections. It skips
 * bodies unread: Node's own client would be slower than the server under test.
 */
export async function requestsPerSecond(calls: Call[], seconds = 2, clients = 32): Promise<number> {
  const requests = calls.map(toBytes);
  const { hostname: host, port } = new URL(calls[0]?.url ?? '');
  const start = performance.now();
  let [asked, answered] = [0, 0];

  const client = (resolve: () => void, reject: (error: Error) => void) => {
    const buffer = Buffer.alloc(256 * 1024);
    let head = '';
    /** Undefined while the head is being read. */
    let remaining: number | 'chunked' | undefined;
    let tail = '';

    const ask = () => {
      [head, tail, remaining] = ['', '', undefined];
      const request = requests[asked++ % requests.length];
      if (request && performance.now() - start < seconds * 1000) socket.write(request);
      else socket.end(resolve);
    };
    const receive = (length: number): boolean => {
      let bodyLength = length;
      if (remaining === undefined) {
        const before = head.length;
        head += buffer.toString('latin1', 0, Math.min(length, 4096));
        const end = head.indexOf('\r\n\r\n');
        if (end < 0) return true;
        if (!/^HTTP\/1.1 20\d/.test(head)) socket.destroy(new Error(head.slice(0, 600)));
        const declared = /\r\ncontent-length: (\d+)/i.exec(head.slice(0, end))?.[1];
        remaining = declared === undefined ? 'chunked' : Number(declared);
        bodyLength -= end + 4 - before;
      }
      if (remaining === 'chunked') {
        tail = (tail + buffer.toString('latin1', Math.max(0, length - 7), length)).slice(-7);
      } else remaining -= bodyLength;
      if (remaining === 0 || tail === '\r\n0\r\n\r\n') {
        answered++;
        ask();
      }
      return true;
    };
    const socket = net.connect({ host, port: Number(port), onread: { buffer, callback: receive } });
    socket.setNoDelay().on('connect', ask).on('error', reject);
    socket.on('end', () => reject(new Error('The server closed a connection.')));
  };

  await Promise.all(Array.from({ length: clients }, () => new Promise<void>(client)));
  return answered / ((performance.now() - start) / 1000);
}
