import { execFile, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import net from 'node:net';
import path from 'node:path';
import { provisionBackends } from './backends';

export const adminKey = 'test-admin-key-0123456789abcdef0123456789';
export const adminUser = { email: 'admin@example.org', password: 'correct horse battery' };

const command = path.resolve(import.meta.dirname, '../../bin/backlot.mjs');

/** A test's process ends too soon to gain from optimised WebAssembly or a small heap. */
const quickStart = ['--liftoff-only', '--min-semi-space-size=32', '--max-semi-space-size=32'];

export async function freePort() {
  const probe = net.createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as net.AddressInfo;
  await new Promise((resolve) => probe.close(resolve));
  return port;
}

interface CallOptions {
  /** Another API key, or null for none. */
  key?: string | null;
  headers?: Record<string, string>;
}

export interface ServerOptions {
  /** A blank value unsets a variable. */
  env?: Record<string, string>;
  /** Where the config file and `.env` are looked for. By default, the empty data folder. */
  cwd?: string;
  /** Becomes a second node on that server's data. */
  beside?: TestServer;
  /** Node's own flags. A benchmark gives none, to measure what is deployed. */
  nodeFlags?: string[];
}

/** The built product in a process of its own, on a free loopback port. */
export class TestServer {
  url = '';
  env: Record<string, string> = {};
  /** Everything that it has printed and logged. */
  output = '';
  process?: ChildProcess;
  private cwd = '';
  private nodeFlags = quickStart;
  private dispose = async () => {};

  get dataDir() {
    return this.env.BACKLOT_DATA_DIR ?? '';
  }

  async open({ env, cwd, beside, nodeFlags = quickStart }: ServerOptions = {}) {
    this.nodeFlags = nodeFlags;
    const backends = beside ? undefined : await provisionBackends();
    if (backends) this.dispose = backends.dispose;
    const port = await freePort();
    this.url = `http://127.0.0.1:${port}`;
    this.env = {
      BACKLOT_URL: this.url,
      BACKLOT_ADMIN_API_KEY: adminKey,
      BACKLOT_ADMIN_EMAIL: adminUser.email,
      BACKLOT_ADMIN_PASSWORD: adminUser.password,
      ...(beside ?? backends)?.env,
      PORT: String(port),
      ...env,
    };
    this.cwd = cwd ?? beside?.cwd ?? this.dataDir;
    await this.start();
    return this;
  }

  private get processOptions() {
    const own = Object.entries(process.env).filter(([name]) => /^(PATH|HOME|TMPDIR)$/.test(name));
    const noRole: Record<string, string> = { AWS_EC2_METADATA_DISABLED: 'true' };
    const env = { ...Object.fromEntries(own), ...noRole, ...this.env } as NodeJS.ProcessEnv;
    return { cwd: this.cwd, env };
  }

  /** Starts, or after `stop` starts again on the same data and port. */
  async start() {
    const child = spawn(
      process.execPath,
      [...this.nodeFlags, command, 'serve'],
      this.processOptions,
    );
    this.process = child;
    const from = this.output.length;
    await new Promise<void>((resolve, reject) => {
      let waiting = true;
      const collect = (chunk: Buffer) => {
        this.output += chunk;
        if (waiting && this.output.includes('Backlot is serving', from)) {
          waiting = false;
          resolve();
        }
      };
      child.stdout.on('data', collect);
      child.stderr.on('data', collect);
      child.once('close', () => reject(new Error(`The server ended: ${this.output.slice(from)}`)));
    });
  }

  async stop(signal: NodeJS.Signals = 'SIGTERM') {
    const child = this.process;
    if (!child || child.exitCode !== null || child.signalCode !== null) return;
    child.kill(signal);
    await once(child, 'exit');
  }

  async close() {
    await this.stop('SIGKILL');
    await this.dispose();
  }

  /** Calls a route with the admin key. A path without a leading slash is under `/api/v1`. */
  async api(method: string, route: string, body?: unknown, options: CallOptions = {}) {
    const { key = adminKey, headers } = options;
    const raw = body === undefined || body instanceof FormData || typeof body === 'string';
    const response = await fetch(new URL(route, `${this.url}/api/v1/`), {
      method,
      redirect: 'manual',
      body: raw ? body : JSON.stringify(body),
      headers: {
        ...(key && { authorization: `Bearer ${key}` }),
        ...(!raw && { 'content-type': 'application/json' }),
        ...headers,
      },
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    const isJson = bytes.length > 0 && /json/.test(response.headers.get('content-type') ?? '');
    const { status } = response;
    return {
      status,
      headers: response.headers,
      bytes,
      body: isJson ? JSON.parse(`${bytes}`) : null,
    };
  }

  /** Like `api`, for setting a scene: gives the body, and throws unless the call succeeds. */
  async ok(method: string, route: string, body?: unknown, options?: CallOptions) {
    const reply = await this.api(method, route, body, options);
    if (reply.status >= 300) throw new Error(`${method} ${route}: ${reply.status} ${reply.bytes}`);
    return reply.body;
  }

  async createKey(grant: { permissions: string[]; sites?: string[]; oauthClients?: string[] }) {
    return (await this.ok('POST', 'api-keys', { label: 'Test key', ...grant })).key as string;
  }

  upload(bytes: Uint8Array, filename: string, fields: Record<string, string> = {}) {
    const form = new FormData();
    for (const [name, value] of Object.entries(fields)) form.set(name, value);
    form.set('file', new Blob([new Uint8Array(bytes)]), filename);
    return this.ok('POST', 'media', form);
  }

  /** Signs in as the form does. Gives the `Cookie` header, or the message that the form shows. */
  async signIn(user = adminUser) {
    const csrf = await this.api('GET', '/api/auth/csrf', undefined, { key: null });
    const cookies = (headers: Headers) => headers.getSetCookie().map((line) => line.split(';')[0]);
    const reply = await this.api(
      'POST',
      '/api/auth/callback/credentials',
      { ...user, ...csrf.body, json: 'true' },
      { key: null, headers: { cookie: cookies(csrf.headers).join('; ') } },
    );
    const cookie = cookies(reply.headers).find((pair) => pair?.includes('backlot.session='));
    return { cookie: cookie ?? '', error: new URL(reply.body.url).searchParams.get('error') };
  }

  /** Runs `backlot …` on this server's data. */
  cli(args: string[], input = '') {
    return new Promise<{ code: number; stdout: string; stderr: string }>((resolve) => {
      const child = execFile(
        process.execPath,
        [...this.nodeFlags, command, ...args],
        { ...this.processOptions, maxBuffer: 2 ** 28 },
        (error, stdout, stderr) => resolve({ code: Number(error?.code ?? 0), stdout, stderr }),
      );
      child.stdin?.end(input);
    });
  }
}

export function startServer(options?: ServerOptions) {
  return new TestServer().open(options);
}
