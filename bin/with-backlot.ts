import { existsSync } from 'node:fs';
import { systemActor, type Actor } from '@/lib/access/actor';
import { settings } from '@/lib/platform/settings';
import { boot, shutDown } from '@/lib/runtime/boot';

/** Runs a command against the instance's data. A running server sees its changes within a second. */
export async function withBacklot(work: (operator: Actor) => void | Promise<void>): Promise<void> {
  const { database } = settings();
  const isNew = database.provider === 'sqlite' && !existsSync(database.file);
  await boot({ isCommand: true });
  // In the wrong folder, an export or an import would otherwise seem to have worked.
  if (isNew) {
    console.error(
      `Made an empty instance at ${database.file}. For an existing one, run this where the server runs, or set BACKLOT_DATA_DIR.`,
    );
  }
  try {
    await work(systemActor('Command line'));
  } finally {
    await shutDown();
  }
}
