import { can, type Actor } from '@/lib/access/actor';
import { referrerFindings } from '@/lib/config/impact';
import { findReferrers, type Referrer } from '@/lib/config/usages';
import { db, type Prisma } from '@/lib/platform/database/db';
import { maxExamples, type Finding, type ImpactExample } from '@/lib/platform/impact';
import { entityHref } from './entities/entity';
import { entitiesInScope } from './entities/read-entities';
import { canUseFile, readMedia } from './file-access';
import { configurationUsing } from './file-claims';
import { takesStyles, type MediaFile } from './media-file';
import { isPrivateUri } from './wrappers/registry';

type Harm = Pick<Finding, 'effect' | 'outcome'>;

export function exampleOfFile(
  actor: Actor,
  file: Pick<MediaFile, 'id' | 'uri' | 'site' | 'filename'>,
): ImpactExample[] {
  const isVisible = can(actor, readMedia) && canUseFile(actor, file);
  return isVisible ? [{ label: file.filename, href: `/admin/media/${file.id}` }] : [];
}

/** The entities that use any of the files. */
export async function entityFinding(
  actor: Actor,
  file: Prisma.MediaFileWhereInput,
  harm: Harm,
): Promise<Finding> {
  const where = { media: { some: { file } } };
  const shown = await db().entity.findMany({
    where: { ...where, ...entitiesInScope(actor) },
    select: { type: true, id: true, site: true, label: true },
    orderBy: { serial: 'asc' },
    take: maxExamples,
  });
  return {
    ...harm,
    kind: 'entity',
    noun: 'entity',
    plural: 'entities',
    count: await db().entity.count({ where }),
    examples: shown.map((entity) => ({ label: entity.label, href: entityHref(entity) })),
  };
}

/** A layer holds a file as the value of a variable, and styles draw it through that variable. */
function throughVariables(referrers: Referrer[]): Referrer[] {
  const variables = referrers
    .flatMap(({ references }) => references)
    .flatMap(({ path = '' }) => /^values\.(.+)/.exec(path)?.[1] ?? [])
    .map((name) => ({ kind: 'variable', name }));
  return findReferrers(variables);
}

export function configurationFindings(
  actor: Actor,
  referrers: Referrer[],
  effect: 'breaks' | 'alters',
): Finding[] {
  return referrerFindings(actor, [...referrers, ...throughVariables(referrers)], effect).map(
    (finding) => (finding.kind === 'layer' ? { ...finding, noun: 'setting' } : finding),
  );
}

export async function impactOfDeleting(actor: Actor, files: MediaFile[]): Promise<Finding[]> {
  const id = { in: files.map((file) => file.id) };
  const outcome = `left without ${files.length === 1 ? 'it' : 'them'}`;
  const referrers = configurationUsing(new Set(files.map(({ uri }) => uri)));
  return [
    await entityFinding(actor, { id }, { effect: 'removes', outcome }),
    ...configurationFindings(actor, referrers, 'breaks'),
  ];
}

const isFont = ({ mimetype }: MediaFile): boolean => mimetype.startsWith('font/');

/** New content shows wherever the file is used, unless it is no longer of a sort that can. */
async function impactOfNewContent(
  actor: Actor,
  before: MediaFile,
  after: MediaFile,
): Promise<Finding[]> {
  if (before.hash === after.hash) return [];
  const losesStyles = takesStyles(before) && !takesStyles(after);
  const effect = losesStyles || (isFont(before) && !isFont(after)) ? 'breaks' : 'alters';
  const outcome = losesStyles ? 'left without an image' : 'shown with the new content';
  return [
    {
      kind: 'file',
      effect: 'breaks',
      noun: 'image',
      outcome: `turned into ${after.mimetype}, so its styled URLs stop working`,
      count: losesStyles ? 1 : 0,
      examples: exampleOfFile(actor, before),
    },
    await entityFinding(actor, { id: before.id }, { effect, outcome }),
    ...configurationFindings(actor, configurationUsing(new Set([before.uri])), effect),
  ];
}

export async function impactOfEdit(
  actor: Actor,
  before: MediaFile,
  after: MediaFile,
): Promise<Finding[]> {
  const findings = await impactOfNewContent(actor, before, after);
  // A shared file is open to every site already.
  if (before.site === null || before.site === after.site || !isPrivateUri(before.uri))
    return findings;
  const outcome = `opened to ${after.site === null ? 'every site' : `the site ${after.site}`}`;
  const examples = exampleOfFile(actor, before);
  return [
    ...findings,
    { kind: 'file', effect: 'grants', noun: 'private file', outcome, count: 1, examples },
  ];
}
