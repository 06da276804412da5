import { db } from '@/lib/platform/database/db';
import { scheduleJob } from '@/lib/platform/job-queue/schedule';
import { processWide } from '@/lib/platform/process-wide';

const dayMs = 24 * 60 * 60_000;

// The renderer also runs where there is no database, as when the docs' pictures are drawn.
const storage = processWide('images.scriptStorage', () => ({ started: false }));

export function startStoringResults(): void {
  storage().started = true;
  scheduleJob({
    name: 'script-results',
    label: 'Drop old results of text scripts',
    everyMs: dayMs,
    async run() {
      const createdAt = { lt: new Date(Date.now() - 90 * dayMs) };
      await db().scriptResult.deleteMany({ where: { createdAt } });
    },
  });
}

export async function findResult(key: string): Promise<string | undefined> {
  if (!storage().started) return undefined;
  const row = await db().scriptResult.findUnique({ where: { key } });
  return row ? (JSON.parse(row.text) as string) : undefined;
}

/** Gives the result that counts: when two nodes ran a script at once, the first that was stored. */
export async function keepResult(key: string, text: string): Promise<string> {
  if (!storage().started) return text;
  const row = await db().scriptResult.upsert({
    where: { key },
    create: { key, text: JSON.stringify(text) },
    update: { key },
  });
  return JSON.parse(row.text) as string;
}
