import { z } from 'zod';
import { effectData } from '@/lib/images/effects/effect-data';
import { imageLimits } from '@/lib/images/limits';
import { tooManyEffects } from '@/lib/images/plan';
import { label } from '@/lib/platform/schemas';

/** The length is checked first, so that a huge list is refused without parsing its effects. */
const effectList = z.preprocess((given, context) => {
  if (Array.isArray(given) && given.length > imageLimits().BACKLOT_MAX_EFFECTS) {
    context.issues.push({ code: 'custom', input: given, message: tooManyEffects().message });
  }
  return given;
}, z.array(effectData));

export const styleSchema = z.strictObject({
  label,
  effects: effectList,
  renderAhead: z
    .boolean()
    .optional()
    .describe('Render each new image at upload, so that no visitor waits for it.'),
});

export type Style = z.output<typeof styleSchema>;
