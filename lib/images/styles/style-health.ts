import { z } from 'zod';
import { can, canChangeSite } from '@/lib/access/actor';
import { guarded } from '@/lib/access/guarded';
import { getConfig, listConfig } from '@/lib/config/read-config';
import { cacheUsage, type CacheUsage } from '@/lib/images/derivatives/cache';
import { derivativesStored } from '@/lib/images/derivatives/obtain';
import { hasVariable } from '@/lib/images/effects/field-schemas';
import { sampleUri } from '@/lib/images/sample';
import { loadScene } from '@/lib/images/scene';
import { db, type Rows } from '@/lib/platform/database/db';
import { line } from '@/lib/platform/schemas';
import { inspectStyle, type StyleProblem } from './find-problems';
import { styleProblemSchema } from './preview-schema';
import { requireStyle, styleKind, styleReaders } from './style-kind';

/** What keeps a saved style from rendering, found by planning it on the sample image. */
async function findStyleProblems(name: string): Promise<StyleProblem[]> {
  const style = requireStyle(name);
  const scene = await loadScene({ uri: sampleUri }, {});
  const { problems } = await inspectStyle(style, scene);
  // A variable with no global value is sound as long as each site sets its own.
  return problems.filter(({ index, field, message }) => {
    const value = index === null ? undefined : style.effects[index]?.[field];
    return !(typeof value === 'string' && hasVariable(value) && message.startsWith(value));
  });
}

export const styleHealthSchema = z.object({
  problems: z.array(styleProblemSchema),
  lastFailure: z
    .object({ uri: z.string(), context: z.string(), message: z.string(), at: z.string() })
    .nullable()
    .describe('The latest request that failed since the style was last changed or flushed.'),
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
    const row = maySee ? await db().styleFailure.findUnique({ where: { style: name } }) : null;
    const problems = await findStyleProblems(name);
    return { problems, lastFailure: toFailure(row), cache: await cacheUsage(name) };
  },
});

/** The styles that need attention, each with its first cause. */
export const listFailingStyles = guarded({
  permission: 'styles.manage',
  input: z.void(),
  async run(actor): Promise<{ name: string; label: string; message: string }[]> {
    const failures = canChangeSite(actor, null) ? await db().styleFailure.findMany() : [];
    const failing = [];
    for (const { name, data } of listConfig(styleKind, actor)) {
      const [problem] = await findStyleProblems(name);
      const message = (problem ?? failures.find(({ style }) => style === name))?.message;
      if (message) failing.push({ name, label: data.label, message });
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
