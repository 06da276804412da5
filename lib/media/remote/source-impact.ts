import type { ConfigChange } from '@/lib/config/kind';
import { referrersWhere } from '@/lib/config/usages';
import { configurationFindings, entityFinding, exampleOfFile } from '@/lib/media/file-impact';
import { db } from '@/lib/platform/database/db';
import { maxExamples, type Finding } from '@/lib/platform/impact';
import type { Source } from './source-schema';

type Harm = Pick<Finding, 'effect' | 'outcome'>;

function harmsOf(before: Source, after: Source | null): Harm[] {
  if (!after) return [{ effect: 'breaks', outcome: 'left without a source' }];
  const harms: Harm[] = [];
  if (before.private && !after.private) harms.push({ effect: 'grants', outcome: 'made public' });
  if (!before.private && after.private) {
    harms.push({ effect: 'breaks', outcome: 'made private, so that public URLs stop working' });
  }
  if (before.oauthClient && before.oauthClient !== after.oauthClient) {
    const outcome = `no longer fetched with the token of ${before.oauthClient}`;
    harms.push({ effect: 'breaks', outcome });
  }
  if (before.baseUrl !== after.baseUrl) {
    harms.push({ effect: 'alters', outcome: 'fetched again from the new address' });
  }
  return harms;
}

/** A source's files are those in the library, and those that were fetched for a URL alone. */
export async function impactOfSource(change: ConfigChange<Source>): Promise<Finding[]> {
  const { actor, name: scheme, before, after } = change;
  const harms = before ? harmsOf(before, after) : [];
  if (harms.length === 0) return [];
  const where = { scheme };
  const listed = await db().mediaFile.findMany({
    where,
    orderBy: { id: 'asc' },
    take: maxExamples,
  });
  const [{ count = 0 } = {}] = await db().$queryRaw<{ count?: bigint | number }[]>`
    SELECT COUNT(*) AS "count" FROM (
      SELECT "uri" FROM "MediaFile" WHERE "scheme" = ${scheme}
      UNION SELECT "uri" FROM "RemoteCopy" WHERE "scheme" = ${scheme}
    ) AS "files"`;
  const unlisted = await db().remoteCopy.findMany({
    where: { scheme, uri: { notIn: listed.map(({ uri }) => uri) } },
    orderBy: { uri: 'asc' },
    take: maxExamples - listed.length,
  });
  const examples = [
    ...listed.flatMap((file) => exampleOfFile(actor, file)),
    ...unlisted.map(({ uri }) => ({ label: `${uri}, used by its URI`, href: null })),
  ];
  const findings = harms.map((harm): Finding => ({
    ...harm,
    kind: 'file',
    noun: 'file',
    count: Number(count),
    examples,
  }));
  // Files outside the library cannot all be counted, so opening a source is always worth a question.
  if (Number(count) === 0 && harms.some(({ effect }) => effect === 'grants')) {
    findings.push({
      kind: 'source',
      effect: 'grants',
      noun: 'source',
      outcome: 'made public',
      count: 1,
      examples,
    });
  }
  if (after) return findings;
  const naming = referrersWhere(
    ({ kind, name }) => kind === 'file' && name.startsWith(`${scheme}://`),
  );
  return [
    ...findings,
    await entityFinding(actor, where, { effect: 'breaks' }),
    ...configurationFindings(actor, naming, 'breaks'),
  ];
}
