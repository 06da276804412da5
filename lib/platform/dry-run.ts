import { catchUp, currentRevision } from './changes';
import {
  connection,
  openTransaction,
  rootClient,
  type OpenTransaction,
  type Prisma,
} from './database/db';

const writes = /^(create|update|upsert|delete|\$execute)/;

/** The client, or one of its models, with every writing method replaced by an error. */
function readOnly<Target extends object>(target: Target): Target {
  return new Proxy(target, {
    get(object, name): unknown {
      if (typeof name === 'string' && writes.test(name)) {
        throw new Error(`A dry run must not write, but ${name} was called.`);
      }
      const member: unknown = Reflect.get(object, name);
      if (typeof member === 'function') return member.bind(object) as unknown;
      return typeof member === 'object' && member !== null ? readOnly(member) : member;
    },
  });
}

/**
 * Runs `work` through all its checks without storing anything or taking the write lock. Inside it,
 * `transaction()` only calls its function, configuration is written to a private copy of the
 * snapshot, and `db()` reads but refuses to write. So a use case skips its writes if `isDryRun()`.
 */
export async function withoutStoring<T>(work: () => Promise<T>): Promise<T> {
  await catchUp();
  const open: OpenTransaction = {
    client: readOnly<Prisma.TransactionClient>(rootClient()),
    revision: currentRevision() + 1,
    changes: [],
    afterCommit: [],
    finished: false,
    isDryRun: true,
  };
  try {
    return await connection().transactions.run(open, work);
  } finally {
    open.finished = true;
  }
}

export function isDryRun(): boolean {
  return openTransaction()?.isDryRun === true;
}
