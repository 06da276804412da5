import type { Step } from '@/lib/images/effects/effect';
import { rememberedScript, usesDate } from '@/lib/images/text/script/remembered-script';
import { scriptInput } from '@/lib/images/text/script/script-input';
import { describeSource, type SourceFields } from '@/lib/images/text/text-fields';
import { captionOf } from '@/lib/media/entities/entity';
import { isDateToken } from './token-catalogue';
import { fillTemplate, findTokens } from './token-syntax';
import { tokenValue } from './token-values';

export interface SourceText {
  text: string;
  validUntil?: number;
}

/** No value can add more than is drawn, however many tokens a text has. */
const longestValue = 4002;

export async function sourceText(
  effect: SourceFields & { type: string },
  step: Step,
): Promise<SourceText> {
  const now = new Date();
  const nextMinute = (Math.floor(now.getTime() / 60_000) + 1) * 60_000;

  if (effect.source === 'script') {
    const script = effect.script ?? '';
    const text = await rememberedScript({ script, inputJson: scriptInput(effect, step) }, now);
    return { text, validUntil: usesDate(script) ? nextMinute : undefined };
  }
  if (effect.source === 'text') {
    const text = fillTemplate(effect.text, (token) =>
      tokenValue(token, step, now).slice(0, longestValue),
    );
    return { text, validUntil: findTokens(effect.text).some(isDateToken) ? nextMinute : undefined };
  }
  const { file, references, languages } = step;
  const text = file ? captionOf(file, references, effect.source, languages) : '';
  if (text === '') step.warn(`This image has no ${describeSource(effect)}, so nothing is drawn.`);
  return { text };
}
