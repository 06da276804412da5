import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import type { Actor } from '@/lib/access/actor';
import { guarded } from '@/lib/access/guarded';
import { recordAudit } from '@/lib/access/record-audit';
import { requireChangeConfig } from '@/lib/config/read-config';
import { requireStyle, styleKind } from '@/lib/images/styles/style-kind';
import { db } from '@/lib/platform/database/db';
import { dequeue } from '@/lib/platform/job-queue/queue';
import { line } from '@/lib/platform/schemas';
import { transaction } from '@/lib/platform/transaction';
import { cancelRun, enqueueRun, libraryImages, renderLibraryJob } from './render-library';
import { renderRunSchema, type RenderRun } from './run-schema';

const input = z.object({ name: line(200) });

/** A run covers every site's files, so even its counts are for those who have all sites. */
function requireRunner(actor: Actor, name: string): void {
  requireChangeConfig(styleKind, actor, name);
  requireStyle(name);
}

const countImages = () => db().mediaFile.count({ where: libraryImages });

async function readRun(style: string): Promise<RenderRun> {
  const row = await db().renderRun.findUnique({ where: { style } });
  if (row) return renderRunSchema.parse({ ...row, startedAt: row.startedAt.toISOString() });
  return { state: 'none', total: await countImages(), done: 0, failed: 0, startedAt: null };
}

export const getRenderRun = guarded({
  permission: 'styles.manage',
  input,
  run(actor, { name }) {
    requireRunner(actor, name);
    return readRun(name);
  },
});

/** Starts rendering the whole library in a style, in the background. A run under way just goes on. */
export const startRenderRun = guarded({
  permission: 'styles.manage',
  input,
  run: (actor, { name }) =>
    transaction(async () => {
      requireRunner(actor, name);
      const current = await readRun(name);
      if (current.state === 'running') return current;
      const progress = { cursor: '', total: await countImages(), done: 0, failed: 0 };
      const row = { ...progress, run: randomUUID(), state: 'running', startedAt: new Date() };
      const where = { style: name };
      await db().renderRun.upsert({ where, create: { ...where, ...row }, update: row });
      await enqueueRun(name);
      await recordAudit(actor, { action: 'rendered ahead', kind: styleKind.kind, name });
      return readRun(name);
    }),
});

/** Stops after the image in hand. What was rendered stays. */
export const cancelRenderRun = guarded({
  permission: 'styles.manage',
  input,
  run: (actor, { name }) =>
    transaction(async () => {
      requireRunner(actor, name);
      await dequeue({ type: renderLibraryJob.name, key: name });
      if (await cancelRun(name)) {
        await recordAudit(actor, { action: 'stopped rendering', kind: styleKind.kind, name });
      }
      return readRun(name);
    }),
});
