import { BacklotError, codeOf, messageOf } from './errors';

const databaseCodes = new Set(['P1001', 'P1002', 'P1008', 'P1017', 'P2024', 'P2028', 'P2037']);

function unavailable(code: string, detail: string, cause: unknown): BacklotError {
  return new BacklotError('unavailable', code, detail, { cause, retryAfterSeconds: 5 });
}

/** Recognises a failure of the disk or the database, which is nobody's mistake and may pass. */
export function asOutage(error: unknown): BacklotError | undefined {
  const code = codeOf(error) ?? '';
  if (code === 'ENOSPC' || code === 'EDQUOT' || messageOf(error).includes('SQLITE_FULL')) {
    return unavailable('disk_full', "The server's disk is full.", error);
  }
  if (databaseCodes.has(code)) {
    return unavailable('database_unavailable', 'The database is not answering.', error);
  }
  return undefined;
}
