import { z } from 'zod';
import type { Actor } from '@/lib/access/actor';
import { guarded } from '@/lib/access/guarded';
import type { Reference } from '@/lib/config/kind';
import { getConfig } from '@/lib/config/read-config';
import { findReferrers, toUsage, type Usage } from '@/lib/config/usages';
import { authorizeStyleChange, requireSubjectAccess } from '@/lib/images/styles/authorize-style';
import { editInput, readEffects } from '@/lib/images/styles/read-edit';
import { styleKind } from '@/lib/images/styles/style-kind';
import { findFileByUri } from '@/lib/media/find-file';
import { resolveUri } from '@/lib/media/wrappers/registry';
import { line, typedNumber } from '@/lib/platform/schemas';
import { assertContextInScope, type RealmContext } from '@/lib/realms/context';
import type { CaseList } from './comparison-schema';
import { contextCases } from './context-cases';
import { libraryCases } from './library-cases';

/** Everything whose images change with the style's, the nearest first. */
function listIncluders(actor: Actor, style: string): Usage[] {
  const usages = new Map<string, Usage>();
  const targets: Reference[] = [{ kind: 'style', name: style }];
  for (const target of targets) {
    for (const referrer of findReferrers(target)) {
      const next = { kind: referrer.kind.kind, name: referrer.entry.name };
      const id = `${next.kind} ${next.name}`;
      if (usages.has(id)) continue;
      usages.set(id, toUsage(actor, referrer));
      targets.push(next);
    }
  }
  return [...usages.values()];
}

async function languagesOf(actor: Actor, sample: string | null, context: RealmContext) {
  if (sample === null) return [];
  await requireSubjectAccess(actor, { uri: sample }, context);
  return Object.keys((await findFileByUri(resolveUri(sample).uri))?.translations ?? {});
}

const fields = editInput.shape;

/** What an edit of a style is worth comparing on, and what else the edit reaches. */
export const listComparisonCases = guarded({
  permission: 'styles.manage',
  input: z.strictObject({
    name: fields.name.unwrap(),
    across: z
      .enum(['contexts', 'library'])
      .describe('Sites and languages for one image, or awkward images for one context.'),
    effects: fields.effects
      .default([])
      .describe('The unsaved ones. Their variables decide the order.'),
    sample: fields.sample,
    context: fields.context,
    q: line(200).default('').describe("Across contexts: words in the site's name or the language."),
    cursor: typedNumber(z.number().int().min(0).default(0)).describe(
      '`nextCursor` of the page before.',
    ),
    limit: z.number().int().min(1).max(100).default(24),
  }),
  async run(actor, input): Promise<CaseList> {
    const { name, context, cursor, limit } = input;
    const { data: saved, version } = getConfig(styleKind, actor, name);
    assertContextInScope(actor, context);
    const { effects } = readEffects(input.effects);
    await authorizeStyleChange(actor, name, saved.effects, effects);
    const about = { version, usedBy: listIncluders(actor, name) };
    if (input.across === 'library') {
      return { ...(await libraryCases(actor, context)), nextCursor: null, ...about };
    }
    const cases = await contextCases(actor, {
      effects: [...saved.effects, ...effects],
      context,
      languages: await languagesOf(actor, input.sample, context),
      search: input.q,
    });
    const end = cursor + limit;
    const nextCursor = end < cases.length ? String(end) : null;
    const considered = cases.length;
    return { items: cases.slice(cursor, end), nextCursor, considered, partial: false, ...about };
  },
});
