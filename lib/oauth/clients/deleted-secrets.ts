import { db } from '@/lib/platform/database/db';
import { seal, unseal } from '@/lib/platform/vault';
import { secretsId, storedSecrets, withTypedSecrets } from './secrets';

const deletedId = (id: string): string => `deleted:${id}`;

async function move(from: string, id: string, deletedAt: Date | null): Promise<void> {
  const row = await db().oauthSecret.findUnique({ where: { id: from } });
  if (!row) return;
  await db().oauthSecret.deleteMany({ where: { id: { in: [from, id] } } });
  const sealed = seal(await unseal(row.sealed, from), id);
  await db().oauthSecret.create({ data: { id, client: row.client, sealed, deletedAt } });
}

/** Puts secrets where only an undo finds them. */
export function setSecretsAside(client: string, site: string): Promise<void> {
  const id = secretsId(client, site);
  return move(id, deletedId(id), new Date());
}

/** Secrets that were typed since then stay. */
export async function bringSecretsBack(client: string, site: string): Promise<void> {
  const id = secretsId(client, site);
  if ((await db().oauthSecret.count({ where: { id } })) === 0) await move(deletedId(id), id, null);
}

/** Runs `assess` as if the secrets that were set aside were back already. */
export async function withSecretsBack<Result>(
  client: string,
  site: string,
  assess: () => Promise<Result>,
): Promise<Result> {
  const id = secretsId(client, site);
  const isReplaced = (await db().oauthSecret.count({ where: { id } })) > 0;
  return withTypedSecrets(id, isReplaced ? {} : await storedSecrets(deletedId(id)), assess);
}

/** Without a client those of every client, and without a site those of every site. */
export async function forgetSecrets(scope: { client?: string; site?: string }): Promise<void> {
  const { client, site } = scope;
  const rows = await db().oauthSecret.findMany({ where: { client }, select: { id: true } });
  const ids = rows.map(({ id }) => id).filter((id) => !site || id.endsWith(`/${site}`));
  await db().oauthSecret.deleteMany({ where: { id: { in: ids } } });
}
