import fs from 'node:fs/promises';
import { BacklotError, messageOf } from './errors';
import { asOutage } from './outage';
import { settings } from './settings';

/** Makes the data folder if it is missing, and fails unless it can be written to. */
export async function prepareDataFolder(): Promise<void> {
  const { dataDir } = settings();
  try {
    await fs.mkdir(dataDir, { recursive: true, mode: 0o700 });
    await fs.access(dataDir, fs.constants.W_OK);
  } catch (cause) {
    const detail = `Bad setting. BACKLOT_DATA_DIR: Must be a folder that this user can write to (${messageOf(cause)}).`;
    throw asOutage(cause) ?? new BacklotError('invalid', 'bad_setting', detail, { cause });
  }
}
