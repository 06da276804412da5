import { z } from 'zod';
import { label } from '@/lib/platform/schemas';
import { findDisplayStyle } from './display/registry';
import { comparePatterns, normalizePattern, serves } from './mimetype-match';

const maxRules = 100;

type Rules = Record<string, string>;

function problemWith(pattern: string | undefined, name: string): string | undefined {
  if (!pattern) return 'Write a mimetype such as image/png, a family such as image/*, or *.';
  if (!name) return 'Choose a display style.';
  const style = findDisplayStyle(name)?.style;
  if (!style) return `There is no display style "${name}".`;
  if (serves(style, pattern)) return undefined;
  const except = style.except?.length ? `, except ${style.except.join(' and ')}` : '';
  return `${name} can never show ${pattern}. It is for ${style.mimetypes.join(', ')}${except}.`;
}

function checkRules(rules: Rules, context: z.RefinementCtx): void {
  const seen = new Map<string | undefined, string>();
  for (const [key, name] of Object.entries(rules)) {
    const pattern = normalizePattern(key);
    const rival = seen.get(pattern) ?? name;
    const message =
      problemWith(pattern, name) ??
      (rival === name ? undefined : `${pattern} is also mapped to ${rival}.`);
    if (message) context.addIssue({ code: 'custom', path: [key], message });
    seen.set(pattern, name);
  }
}

/** One spelling and one order, so that two bundles that behave alike are stored alike. */
function normalizeRules(rules: Rules): Rules {
  const entries = Object.entries(rules).map(
    ([key, name]) => [normalizePattern(key) ?? key, name] as const,
  );
  return Object.fromEntries(entries.sort(([a], [b]) => comparePatterns(a, b)));
}

export const rulesSchema = z
  .record(z.string().max(300), z.string().trim().max(200))
  .refine((rules) => Object.keys(rules).length <= maxRules, {
    error: `A bundle takes at most ${maxRules} mimetypes.`,
    abort: true,
  })
  .superRefine(checkRules)
  .overwrite(normalizeRules)
  .describe('From a mimetype, `type/*` or `*` to a display style. Their order means nothing.');

export const bundleSchema = z.strictObject({ label, mimetypes: rulesSchema });

export type Bundle = z.output<typeof bundleSchema>;
