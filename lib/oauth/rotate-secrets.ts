import { z } from 'zod';
import { requireChangeSite } from '@/lib/access/actor';
import { guarded } from '@/lib/access/guarded';
import { recordAudit } from '@/lib/access/record-audit';
import { db } from '@/lib/platform/database/db';
import { rotateVault, type SealedTable, type SealedTables } from '@/lib/platform/vault-rotation';

/** Every table with a sealed column. One that is missing here would not survive a rotation. */
export const sealedTables: SealedTables = [
  (): SealedTable => db().oauthSecret,
  (): SealedTable => db().oauthConnection,
  (): SealedTable => db().oauthRevocation,
  (): SealedTable => db().oauthAttempt,
  (): SealedTable => db().oauthForward,
];

/** Encrypts every secret and token anew under a fresh key, and says how many records that was. */
export const rotateSecrets = guarded({
  permission: 'oauth.manage',
  input: z.void(),
  async run(actor): Promise<number> {
    requireChangeSite(actor, null);
    const count = await rotateVault(sealedTables);
    await recordAudit(actor, { action: 'rotated', kind: 'oauth-secret', name: 'encryption key' });
    return count;
  },
});
