import { catchUp } from './changes';
import { prepareDataFolder } from './data-folder';
import { connection } from './database/db';
import { migrate } from './database/migrate';
import { openDatabase } from './database/open-database';
import { housekeeping } from './housekeeping';
import { scheduleJob } from './job-queue/schedule';
import { startWorker } from './job-queue/worker';
import { repeatInProcess, stopJobs } from './jobs';
import { asOutage, databaseState } from './outage';
import { resetProcessWide } from './process-wide';
import { rootSecret } from './root-secret';
import { settings } from './settings';
import { bucketSettings } from './storage/bucket-settings';
import { checkBucket } from './storage/bucket-store';
import { dropOldScratchFiles } from './storage/scratch';
import { shareGeneratedSecret } from './storage/shared-secret';
import { storage } from './storage/storage';

async function pollChanges(): Promise<void> {
  try {
    await catchUp();
    databaseState().down = false;
  } catch (error) {
    databaseState().down = asOutage(error) !== undefined;
    throw error;
  }
}

export async function startPlatform(options: { isCommand?: boolean } = {}): Promise<void> {
  const { database, secret } = settings();
  await prepareDataFolder();
  const bucket = bucketSettings();
  if (bucket) await checkBucket(bucket, options);
  storage();
  await migrate(database);
  connection().client = await openDatabase(database);
  if (bucket && database.provider === 'postgresql' && !secret) await shareGeneratedSecret();
  rootSecret();
  await catchUp();

  repeatInProcess({ name: 'changes', everyMs: 250, run: pollChanges });
  repeatInProcess({ name: 'scratch-files', everyMs: 10 * 60_000, run: dropOldScratchFiles });
  startWorker();
  scheduleJob(housekeeping);
}

export async function stopPlatform(): Promise<void> {
  await stopJobs();
  await connection().client?.$disconnect();
  resetProcessWide();
}
