import { randomBytes, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { db, type Rows } from '@/lib/platform/database/db';
import { BacklotError } from '@/lib/platform/errors';
import { secretFile } from '@/lib/platform/root-secret';
import { withScratchFile } from './scratch';
import { storage } from './storage';

const mask = (bytes: Buffer, pad: Buffer): Buffer =>
  Buffer.from(bytes.map((byte, index) => byte ^ (pad[index] ?? 0)));

/** Gives the row that stands, which is another node's if that one was quicker. */
async function publish(secret: Buffer): Promise<Rows.SharedSecret> {
  const pad = randomBytes(secret.length);
  const padKey = `secrets/${randomUUID()}`;
  await storage().write(padKey, pad);
  const masked = mask(secret, pad).toString('base64');
  const added = await db().$executeRaw`
    INSERT INTO "SharedSecret" ("id", "padKey", "masked") VALUES (1, ${padKey}, ${masked})
    ON CONFLICT DO NOTHING`;
  if (added === 0) await storage().remove(padKey);
  return db().sharedSecret.findUniqueOrThrow({ where: { id: 1 } });
}

/**
 * Gives nodes that have no `BACKLOT_SECRET` the same generated one. Half of it is in the database
 * and half in the bucket, so that a copy of either tells nothing.
 */
export async function shareGeneratedSecret(): Promise<void> {
  const file = secretFile();
  const shared = await db().sharedSecret.findUnique({ where: { id: 1 } });
  if (fs.existsSync(file)) {
    if (!shared) await publish(fs.readFileSync(file));
    return;
  }
  // A database that is in use has a secret already, and a new one would only hide that.
  const isNew = (await db().revision.count({ where: { value: 0 } })) > 0;
  const row = isNew
    ? (shared ?? (await publish(Buffer.from(randomBytes(32).toString('base64url')))))
    : await db().sharedSecret.findUnique({ where: { id: 1 } });
  if (!row) return;
  const pad = await storage().read(row.padKey);
  if (!pad) {
    const detail = `The bucket lacks ${row.padKey}, half of this database's secret. Check BACKLOT_S3_*, or set BACKLOT_SECRET.`;
    throw new BacklotError('invalid', 'bad_setting', detail);
  }
  await withScratchFile(async (draft) => {
    const secret = mask(Buffer.from(row.masked, 'base64'), pad);
    fs.writeFileSync(draft, secret, { mode: 0o600, flush: true });
    await fs.promises.rename(draft, file);
  });
}
