import { afterAll, beforeAll } from 'vitest';
import { TestServer, type ServerOptions } from './server';

/** A server on empty data for the tests of one file or `describe`. */
export function useServer(options: ServerOptions | (() => ServerOptions) = {}) {
  const server = new TestServer();
  beforeAll(
    async () => void (await server.open(typeof options === 'function' ? options() : options)),
  );
  afterAll(() => server.close());
  return server;
}
