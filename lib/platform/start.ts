import fs from 'node:fs/promises';
import { catchUp, dropOldChanges } from './changes';
import { connection } from './database/db';
import { migrate } from './database/migrate';
import { openDatabase } from './database/open-database';
import { scheduleJob, stopJobs } from './jobs';
import { dropExpiredLeases } from './lease';
import { resetProcessWide } from './process-wide';
import { rootSecret } from './root-secret';
import { settings } from './settings';
import { dropOldScratchFiles } from './storage/scratch';
import { storage } from './storage/storage';

export async function startPlatform(): Promise<void> {
  const { dataDir, database } = settings();
  await fs.mkdir(dataDir, { recursive: true, mode: 0o700 });
  rootSecret();
  storage();
  await migrate(database);
  connection().client = await openDatabase(database);
  await catchUp();

  scheduleJob({ name: 'changes', everyMs: 250, run: catchUp });
  scheduleJob({
    name: 'housekeeping',
    everyMs: 10 * 60_000,
    async run() {
      await dropOldScratchFiles();
      await dropOldChanges();
      await dropExpiredLeases();
    },
  });
}

export async function stopPlatform(): Promise<void> {
  await stopJobs();
  await connection().client?.$disconnect();
  resetProcessWide();
}
