import { z } from 'zod';
import { can, canChangeSite, type Actor } from '@/lib/access/actor';
import { guarded } from '@/lib/access/guarded';
import { getConfig, listConfig } from '@/lib/config/read-config';
import { cacheUsage, type CacheUsage } from '@/lib/images/derivatives/cache';
import { derivativesStored } from '@/lib/images/derivatives/obtain';
import { sampleUri } from '@/lib/images/sample';
import { loadScene } from '@/lib/images/scene';
import type { Rows } from '@/lib/platform/database/db';
import { line } from '@/lib/platform/schemas';
import { inspectStyle, type StyleProblem } from './find-problems';
import { styleProblemSchema } from './preview-schema';
import { findStandingFailure } from './standing-failure';
import { requireStyle, styleKind, styleReaders } from './style-kind';
import { completeContext, isUnset, requiredVariables } from './style-variables';

/** What keeps a saved style from rendering, found by planning it on the sample image. */
async function findStyleProblems(actor: Actor, name: string): Promise<StyleProblem[]> {
  const style = requireStyle(name);
  const context = completeContext(style.effects, {}, actor);
  const { problems } = await inspectStyle(style, await loadScene({ uri: sampleUri }, context));
  // A variable with no global value is sound as long as each site sets its own.
  const unset = requiredVariables(style.effects).filter((each) => isUnset(context, each));
  return problems.filter(({ message }) => !unset.some((each) => message.includes(`[var:${each}]`)));
}

export const styleHealthSchema = z.object({
  problems: z.array(styleProblemSchema),
  lastFailure: z
    .object({ uri: z.string(), context: z.string(), message: z.string(), at: z.string() })
    .nullable()
    .describe(
      'The latest request that failed since the style was last changed or flushed, while its cause lasts.',
    ),
  cache: z.object({ derivatives: z.number(), bytes: z.number(), limitBytes: z.number() }),
});

export type StyleHealth = z.infer<typeof styleHealthSchema>;

function toFailure(row: Rows.StyleFailure | null | undefined): StyleHealth['lastFailure'] {
  if (!row) return null;
  return { uri: row.uri, context: row.context, message: row.message, at: row.at.toISOString() };
}

export const getStyleHealth = guarded({
  permission: styleReaders,
  input: z.object({ name: line(200) }),
  async run(actor, { name }): Promise<StyleHealth> {
    getConfig(styleKind, actor, name);
    await derivativesStored();
    // A failure names a file and a context, which may be any site's.
    const maySee = canChangeSite(actor, null) && can(actor, 'styles.manage');
    const row = maySee ? await findStandingFailure(name) : null;
    const problems = await findStyleProblems(actor, name);
    return { problems, lastFailure: toFailure(row), cache: await cacheUsage(name) };
  },
});

/** The styles that need attention, each with its first cause. */
export const listFailingStyles = guarded({
  permission: 'styles.manage',
  input: z.void(),
  async run(actor): Promise<{ name: string; label: string; message: string }[]> {
    await derivativesStored();
    const failing = [];
    for (const { name, data } of listConfig(styleKind, actor)) {
      const [problem] = await findStyleProblems(actor, name);
      const cause = problem ?? (canChangeSite(actor, null) && (await findStandingFailure(name)));
      if (cause) failing.push({ name, label: data.label, message: cause.message });
    }
    return failing;
  },
});

export const getCacheUsage = guarded({
  permission: 'styles.manage',
  input: z.void(),
  async run(): Promise<CacheUsage> {
    await derivativesStored();
    return cacheUsage();
  },
});
