import { systemActor, type Actor } from '@/lib/access/actor';
import { boot, shutDown } from '@/lib/runtime/boot';

/** Runs a command against the instance's data. A running server sees its changes within a second. */
export async function withBacklot(work: (operator: Actor) => void | Promise<void>): Promise<void> {
  await boot();
  try {
    await work(systemActor('Command line'));
  } finally {
    await shutDown();
  }
}
