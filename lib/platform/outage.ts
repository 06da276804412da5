import { BacklotError, codeOf, isBacklotError, messageOf } from './errors';
import { processWide } from './process-wide';

/** Prisma's, for a database that is unreachable, slow, locked or out of connections. */
const prismaCodes = ['P1001', 'P1002', 'P1008', 'P1017', 'P2024', 'P2028', 'P2037'];
const databaseCodes = new Set([...prismaCodes, 'SQLITE_BUSY', 'database_unavailable']);
const diskCodes = new Set(['ENOSPC', 'EDQUOT', 'SQLITE_FULL']);

function unavailable(code: string, detail: string, cause: unknown): BacklotError {
  return new BacklotError('unavailable', code, detail, { cause, retryAfterSeconds: 5 });
}

export function databaseOutage(cause?: unknown): BacklotError {
  return unavailable('database_unavailable', 'The database is not answering.', cause);
}

export function databaseBusy(cause?: unknown): BacklotError {
  return unavailable('database_busy', 'Another change is holding the database. Try again.', cause);
}

/** PostgreSQL's `lock_not_available`: the server answers, and someone else holds the row. */
export function isLockTimeout(error: unknown): boolean {
  return /\b55P03\b|lock timeout/.test(messageOf(error));
}

export function storageOutage(cause: unknown, refusal?: string): BacklotError {
  const detail = refusal ?? 'The bucket that keeps files is not answering.';
  return unavailable('storage_unavailable', detail, cause);
}

/** Recognises a failure of the disk, the database or the bucket, which is nobody's mistake and may pass. */
export function asOutage(error: unknown): BacklotError | undefined {
  if (isBacklotError(error)) return error.kind === 'unavailable' ? error : undefined;
  if (isLockTimeout(error)) return databaseBusy(error);
  const code = codeOf(error) ?? '';
  // Prisma has no code for these, and passes on SQLite's name for them in its message.
  const sqliteCode = /\bSQLITE_(FULL|IOERR|CANTOPEN)/.exec(messageOf(error))?.[0];
  if (diskCodes.has(sqliteCode ?? code)) {
    return unavailable('disk_full', "The server's disk is full.", error);
  }
  return sqliteCode || databaseCodes.has(code) ? databaseOutage(error) : undefined;
}

/** What the latest poll of the change feed found. */
export const databaseState = processWide('databaseState', () => ({ down: false }));
