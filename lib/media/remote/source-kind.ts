import { can, type Actor } from '@/lib/access/actor';
import { refuseInUse } from '@/lib/config/dry-run';
import type { ConfigKind } from '@/lib/config/kind';
import { readMedia } from '@/lib/media/file-access';
import { isRegisteredScheme } from '@/lib/media/wrappers/registry';
import { db } from '@/lib/platform/database/db';
import { forbidden, invalid } from '@/lib/platform/errors';
import { formatCount } from '@/lib/platform/format-count';
import { dropCopies } from './remote-copy';
import { impactOfSource } from './source-impact';
import { addressNeedsPrivate, sourceSchema, type Source } from './source-schema';

const webSchemes = ['http', 'https', 'file', 'data', 'ftp', 'blob', 'javascript'];

export const sourceKind: ConfigKind<Source> = {
  kind: 'source',
  noun: 'remote source',
  schema: sourceSchema,
  readPermission: readMedia,
  managePermission: 'media.manage',
  href: (name) => `/admin/sources/${name}`,
  references: ({ oauthClient }) =>
    oauthClient ? [{ kind: 'oauth-client', name: oauthClient, path: 'oauthClient' }] : [],

  async check({ actor, name, before, after }) {
    requirePrivacyKept(actor, before, after);
    if (after === null) return requireNoFiles(name);
    if (isRegisteredScheme(name) || webSchemes.includes(name)) {
      throw invalid('name', `${name}:// is taken. Choose another scheme, such as "dam".`);
    }
    const isRedirected =
      before?.baseUrl !== after.baseUrl || before.oauthClient !== after.oauthClient;
    if (after.oauthClient && isRedirected && !canLendToken(actor, after.oauthClient)) {
      throw forbidden(
        `A source is sent the token of "${after.oauthClient}", so this needs access to that client, with oauth.tokens or oauth.manage.`,
      );
    }
  },

  impact: impactOfSource,

  async afterWrite({ name, before, after }) {
    if (before && before.baseUrl !== after?.baseUrl) await dropCopies({ scheme: name });
  },
};

/** Whoever chooses a source's address could collect the token there. */
export function canLendToken(actor: Actor, client: string): boolean {
  const isWithinLimit = actor.oauthClients?.includes(client) ?? true;
  return isWithinLimit && can(actor, ['oauth.tokens', 'oauth.manage']);
}

/**
 * An address may reach the internal network, or a private source's files under a second scheme.
 * Nor may a private source be opened, or be deleted and made again.
 */
function requirePrivacyKept(actor: Actor, before: Source | null, after: Source | null): void {
  if (can(actor, 'media.private')) return;
  if (before?.private)
    throw forbidden('Changing a private source needs the permission media.private.');
  if (after && before?.baseUrl !== after.baseUrl) throw forbidden(addressNeedsPrivate);
}

async function requireNoFiles(scheme: string): Promise<void> {
  const count = await db().mediaFile.count({ where: { scheme } });
  if (count === 0) return;
  refuseInUse(
    `The library has ${formatCount(count, 'file')} from ${scheme}://. Delete those first.`,
  );
}
