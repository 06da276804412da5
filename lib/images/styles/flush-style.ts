import { z } from 'zod';
import { guarded } from '@/lib/access/guarded';
import { recordAudit } from '@/lib/access/record-audit';
import { requireChangeConfig } from '@/lib/config/read-config';
import { removeCached } from '@/lib/images/derivatives/cache';
import { derivativesStored } from '@/lib/images/derivatives/obtain';
import { db } from '@/lib/platform/database/db';
import { line } from '@/lib/platform/schemas';
import { announce, transaction } from '@/lib/platform/transaction';
import { requireStyle, styleKind } from './style-kind';

/** Tells every process to drop the derivatives that it holds in memory. */
export const flushTopic = 'style-flush';

/** Removes a style's cached derivatives. Their URLs stay the same, and render again. */
export const flushStyle = guarded({
  permission: 'styles.manage',
  input: z.object({ name: line(200) }),
  async run(actor, { name }): Promise<void> {
    requireChangeConfig(styleKind, actor, name);
    requireStyle(name);
    await derivativesStored();
    await removeCached({ style: name });
    await transaction(async () => {
      await db().styleFailure.deleteMany({ where: { style: name } });
      await db().renderRun.deleteMany({ where: { style: name, state: { not: 'running' } } });
      announce(flushTopic, name);
      await recordAudit(actor, { action: 'flushed', kind: styleKind.kind, name });
    });
  },
});
