import type { Socket } from 'node:net';
import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { BacklotError, codeOf, messageOf } from '@/lib/platform/errors';
import { log } from '@/lib/platform/log';
import { databaseOutage } from '@/lib/platform/outage';

type Adapter = Awaited<ReturnType<PrismaPg['connect']>>;
type Queryable = Pick<Adapter, 'queryRaw' | 'executeRaw'>;
type Query = Parameters<Adapter['queryRaw']>[0];

const connectMs = 5000;
/** A connection in use that is silent for this long counts as lost. */
const silenceMs = 10_000;
/** After a failure that took this long, callers are refused at once for as long again. */
const slowFailureMs = 2000;

/** The schema in Prisma's `?schema=`, which pg does not know. */
function schemaIn(url: string): string | null {
  return new URLSearchParams(url.split('?')[1]).get('schema');
}

/** A plain connection, for work that Prisma cannot do. Its search path is Backlot's schema. */
export async function connectPostgres(url: string): Promise<pg.Client> {
  try {
    const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 10_000 });
    // The query under way fails with the same error.
    client.on('error', () => undefined);
    await client.connect();
    const schema = schemaIn(url);
    if (schema) await client.query(`SET search_path TO ${pg.escapeIdentifier(schema)}`);
    return client;
  } catch (cause) {
    const detail = `Cannot connect to DATABASE_URL: ${messageOf(cause) || codeOf(cause)}`;
    throw new BacklotError('unavailable', 'database_unavailable', detail, { cause });
  }
}

/** The schema that holds the tables, wherever the address or the role's search path puts them. */
export async function currentSchema(client: pg.Client): Promise<string> {
  const { rows } = await client.query<{ name: string | null }>('SELECT current_schema() AS name');
  if (rows[0]?.name) return rows[0].name;
  const detail = 'The schema that DATABASE_URL names does not exist. Create it first.';
  throw new BacklotError('invalid', 'bad_setting', detail);
}

/** Whatever the server did not say itself, or said about its own state (SQLSTATE classes). */
function isOutage(error: unknown): boolean {
  const cause = (error as { cause?: { originalCode?: string } }).cause;
  const state = cause?.originalCode;
  return state === undefined || /^(08|25006|25P03|28|3D|53|55000|57|58)/.test(state);
}

function createPool(url: string): pg.Pool {
  const pool = new pg.Pool({
    connectionString: url,
    application_name: 'backlot',
    connectionTimeoutMillis: connectMs,
  });
  // pg's own time-out would hand a connection back to the pool in the middle of its transaction.
  const socketOf = (client: pg.PoolClient) => (client as pg.Client).connection.stream as Socket;
  pool.on('connect', (client) => socketOf(client).on('timeout', () => socketOf(client).destroy()));
  pool.on('acquire', (client) => socketOf(client).setTimeout(silenceMs));
  pool.on('release', (_error, client) => socketOf(client).setTimeout(0));
  return pool;
}

/** Names outages, and keeps callers from lining up behind a server that does not answer. */
export function outageGuard(): <T>(work: () => Promise<T>, mayRefuse?: boolean) => Promise<T> {
  let refusal: { until: number; error: BacklotError } | undefined;
  let lastAnsweredStart = 0;
  return async (work, mayRefuse = false) => {
    const start = Date.now();
    if (mayRefuse && refusal && start < refusal.until) throw refusal.error;
    try {
      const result = await work();
      lastAnsweredStart = Math.max(lastAnsweredStart, start);
      return result;
    } catch (cause) {
      if (!isOutage(cause)) throw cause;
      const error = databaseOutage(cause);
      const now = Date.now();
      // A query can hang on a lost connection until after the server has answered later ones.
      const isOver = lastAnsweredStart > start;
      if (now - start > slowFailureMs && !isOver) refusal = { until: now + slowFailureMs, error };
      throw error;
    }
  };
}

/** PostgreSQL's text cannot hold U+0000, and looking one up should find nothing, not fail. */
function withoutNul(query: Query): Query {
  const clean = (arg: unknown) => (typeof arg === 'string' ? arg.replaceAll('\0', '\ufffd') : arg);
  return { ...query, args: query.args.map(clean) };
}

class GuardedAdapter extends PrismaPg {
  override async connect(): Promise<Adapter> {
    const adapter = await super.connect();
    const guard = outageGuard();
    function guardQueries<Target extends Queryable>(target: Target, mayRefuse: boolean): Target {
      const [query, execute] = [target.queryRaw.bind(target), target.executeRaw.bind(target)];
      target.queryRaw = (sql) => guard(() => query(withoutNul(sql)), mayRefuse);
      target.executeRaw = (sql) => guard(() => execute(withoutNul(sql)), mayRefuse);
      return target;
    }

    const start = adapter.startTransaction.bind(adapter);
    adapter.startTransaction = async (isolation) => {
      // Never refused: a ROLLBACK has to reach its connection.
      const open = guardQueries(await guard(() => start(isolation), true), false);
      // A node that vanishes must not keep the lock that all writers need.
      // And the server must end a wait for that lock before its silence counts as an outage.
      const sql = `SELECT set_config('idle_in_transaction_session_timeout', '${2 * silenceMs}', true),
        set_config('lock_timeout', '${silenceMs / 4}', true)`;
      // If this fails, so does the next statement, and Prisma cleans up after that one.
      await open.executeRaw({ sql, args: [], argTypes: [] }).catch(() => undefined);
      return open;
    };
    return guardQueries(adapter, true);
  }
}

export async function postgresAdapter(url: string): Promise<PrismaPg> {
  const client = await connectPostgres(url);
  const schema = await currentSchema(client).finally(() => client.end());
  const pool = createPool(url);
  // Prisma names the schema in its own queries, but not in raw ones.
  if (schemaIn(url)) {
    const sql = `SET search_path TO ${pg.escapeIdentifier(schema)}`;
    pool.options.onConnect = async (opened) => void (await opened.query(sql));
  }
  return new GuardedAdapter(pool, {
    schema,
    disposeExternalPool: true,
    onPoolError: (err) => log().warn({ err }, 'An idle database connection was lost'),
  });
}
