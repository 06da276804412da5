import fs from 'node:fs/promises';
import path from 'node:path';
import type { Address } from '@/lib/oauth/clients/target';
import type { Exchange } from '@/lib/oauth/protocol/transport';
import { codeOf } from '@/lib/platform/errors';
import { log } from '@/lib/platform/log';
import { settings } from '@/lib/platform/settings';
import { sealForDisk, unsealFromDisk } from '@/lib/platform/vault';
import type { Outcome } from './outcome';

/** The process that sends a refresh token, as the connection's row names it. */
export interface Sender {
  /** Its journal entry, whose name is unique. Another machine does not have this file. */
  file: string;
  pid: number;
  /** When its request has surely ended. */
  until: number;
}

/** A refresh, from before its request until its outcome is in the database. */
export interface RefreshEntry {
  sender: Sender;
  rowId: string;
  refreshToken: string;
  outcome?: Outcome;
  exchanges?: Exchange[];
}

/** A grant that a person has just given, until it is in the database. */
export interface GrantEntry {
  sender: Sender;
  address: Address;
  identity: string;
  /** The `obtainedAt` of the token that it replaces. */
  replaces?: number;
  outcome: Outcome;
}

export type JournalEntry = RefreshEntry | GrantEntry;

export const journalFolder = (): string => path.resolve(settings().dataDir, 'oauth-refreshes');

/** Never fails: without a disk, the entry in memory still reaches the database. */
export async function writeEntry(entry: JournalEntry): Promise<void> {
  const { file } = entry.sender;
  try {
    await fs.mkdir(path.dirname(file), { recursive: true, mode: 0o700 });
    const handle = await fs.open(`${file}.tmp`, 'w', 0o600);
    try {
      await handle.writeFile(sealForDisk(entry, path.basename(file)));
      if (entry.outcome) await handle.sync();
    } finally {
      await handle.close();
    }
    await fs.rename(`${file}.tmp`, file);
  } catch (err) {
    log().warn({ err }, 'Could not note an OAuth2 refresh on disk');
  }
}

export async function readEntry(file: string): Promise<JournalEntry | undefined> {
  const sealed = await fs.readFile(file, 'utf8').catch(() => undefined);
  return sealed ? unsealFromDisk<JournalEntry>(sealed, path.basename(file)) : undefined;
}

export async function removeEntry(file: string): Promise<void> {
  for (const each of [file, `${file}.tmp`])
    await fs.rm(each, { force: true }).catch(() => undefined);
}

export async function journalFiles(): Promise<string[]> {
  const names = await fs.readdir(journalFolder()).catch(() => []);
  return names
    .filter((name) => !name.endsWith('.tmp'))
    .map((name) => path.join(journalFolder(), name));
}

/** For an entry that this process did not write: one with its id is from before a restart. */
export function hasExited({ pid }: Sender): boolean {
  try {
    return pid === process.pid || !process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}
