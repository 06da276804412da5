import { fieldsOfKind, isEnabled } from '@/lib/images/effects/effect-data';
import type { EffectData } from '@/lib/images/effects/field-hint';
import { imageLimits } from '@/lib/images/limits';
import { tooManyEffects } from '@/lib/images/plan';
import { invalid } from '@/lib/platform/errors';

/** A style's effects by its name. */
type EffectLists = (name: string) => readonly EffectData[] | undefined;

/** Switched-off effects count, so that switching one on can never close a cycle. */
function assertNoCycle(styles: EffectLists, name: string): void {
  const seen = new Set<string>();
  const wayBack = (from: string): string[] | undefined => {
    if (from === name) return [name];
    if (seen.has(from)) return undefined;
    seen.add(from);
    for (const { value } of (styles(from) ?? []).flatMap((e) => fieldsOfKind(e, 'style'))) {
      const way = wayBack(value);
      if (way) return [from, ...way];
    }
    return undefined;
  };
  for (const [index, effect] of (styles(name) ?? []).entries()) {
    for (const { field, value } of fieldsOfKind(effect, 'style')) {
      const way = wayBack(value);
      if (!way) continue;
      const message = `A style cannot include itself: ${[name, ...way].join(' → ')} is a cycle.`;
      throw invalid(`effects.${index}.${field}`, message);
    }
  }
}

/** Counts a style's effects after `include`. Of a switch's two styles, the longer counts. */
function effectCounter(styles: EffectLists): (name: string) => number {
  const counts = new Map<string, number>();
  const countOf = (name: string): number => {
    const known = counts.get(name);
    if (known !== undefined) return known;
    // Styles declared in code are not checked, so a cycle among them must not hang this.
    counts.set(name, 0);
    const weights = (styles(name) ?? []).filter(isEnabled).map((effect) => {
      const included = fieldsOfKind(effect, 'style').map(({ value }) => countOf(value));
      return Math.max(1, ...included);
    });
    const count = weights.reduce((sum, weight) => sum + weight, 0);
    counts.set(name, count);
    return count;
  };
  return countOf;
}

/** Refuses new effects for a style that make a cycle, or take it or an includer past the limit. */
export function checkInclusion(
  before: EffectLists,
  includers: readonly string[],
  name: string,
  effects: readonly EffectData[],
): void {
  const after: EffectLists = (each) => (each === name ? effects : before(each));
  assertNoCycle(after, name);
  const limit = imageLimits().BACKLOT_MAX_EFFECTS;
  const [was, willBe] = [effectCounter(before), effectCounter(after)];
  if (willBe(name) > limit) throw tooManyEffects();
  const other = includers.find((each) => willBe(each) > Math.max(limit, was(each)));
  if (other === undefined) return;
  const message = `The style "${other}" includes this one, and would have ${willBe(other)} effects.`;
  throw invalid('effects', `${message} ${tooManyEffects().message}`);
}
