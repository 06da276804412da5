import { problemOf, type EffectProblem } from '@/lib/images/effect-failure';
import type { Scene, WarningKind } from '@/lib/images/effects/effect';
import type { Size } from '@/lib/images/operation';
import { planStyle, type Plan, type StyleDefinition } from '@/lib/images/plan';
import { isBacklotError } from '@/lib/platform/errors';
import { findStyle } from './style-kind';

/** A problem of the style as a whole has no index. */
export type StyleProblem = Omit<EffectProblem, 'index'> & { index: number | null };

export interface Inspection {
  /** Of the style without its failing effects. */
  plan?: Plan;
  problems: StyleProblem[];
  warnings: { index: number; message: string; kind?: WarningKind }[];
  /** After each effect. */
  sizes: Size[];
}

export function toStyleProblem(error: unknown): StyleProblem {
  if (!isBacklotError(error)) throw error;
  return problemOf(error) ?? { index: null, field: '', message: error.message };
}

/** Plans a style, and goes on past each failing effect, so that all of them are found at once. */
export async function inspectStyle(style: StyleDefinition, scene: Scene): Promise<Inspection> {
  const problems: StyleProblem[] = [];
  for (;;) {
    const found: Inspection = { problems, warnings: [], sizes: [] };
    const effects = style.effects.map((effect, index) =>
      problems.some((problem) => problem.index === index) ? { ...effect, enabled: false } : effect,
    );
    try {
      found.plan = await planStyle({ ...style, effects }, scene, {
        findStyle,
        onStep: (_index, size) => found.sizes.push(size),
        onWarning: (index, message, kind) => found.warnings.push({ index, message, kind }),
      });
      return found;
    } catch (error) {
      const problem = toStyleProblem(error);
      problems.push(problem);
      if (problem.index === null) return found;
    }
  }
}
