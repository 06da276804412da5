import { LRUCache } from 'lru-cache';
import type { EffectPlan, Step } from '@/lib/images/effects/effect';
import type { Operation, Size } from '@/lib/images/operation';
import { assertWithinPixelLimit } from '@/lib/media/image-facts';
import { processWide } from '@/lib/platform/process-wide';
import { grown, intersection, moved } from './box';
import { cleanText, cutText, maxCharacters } from './clean-text';
import { lettersOf, whyCutOff } from './cut-off';
import { drawText } from './draw-text';
import { chooseFonts } from './fonts/choose-fonts';
import { changeCase, type LetterCase } from './letter-case';
import { sourceText } from './source/source-text';
import { localeOf } from './source/token-values';
import type { SourceFields } from './text-fields';
import { reachOf, type TextLayout } from './text-layout';
import type { Typeface } from './typeface';

/** What tells the two text effects apart. */
export interface Look {
  /** Everything that `layOut` uses beside its arguments. */
  key: unknown;
  letterCase: LetterCase;
  layOut(text: string, typeface: Typeface, image: Size): TextLayout;
}

/** What percentages are of while there is no image: the usual size of a social card. */
const absentImage: Size = { width: 1200, height: 630 };

// A plan is made for every URL that is asked for, and wrapping or shrinking measures many times.
const layouts = processWide(
  'images.textLayouts',
  () => new LRUCache<string, TextLayout>({ max: 500, ttl: 10 * 60_000 }),
);

export async function planText(
  effect: SourceFields & { type: string },
  look: Look,
  step: Step,
): Promise<EffectPlan> {
  const { text: given, validUntil } = await sourceText(effect, step);
  const whole = changeCase(
    cleanText(given.slice(0, 4 * maxCharacters)),
    look.letterCase,
    localeOf(step),
  );
  const cut = cutText(whole);
  if (cut !== whole) step.warn(`Only the first ${maxCharacters} characters are drawn.`, 'cut_off');

  const { faces, text, uncovered } = await chooseFonts(cut, effect.font, effect.fallbackFonts);
  if (uncovered.length > 0) step.warn(describeUncovered(uncovered));
  if (text === '') return { validUntil };

  const typeface = { faces, language: glyphLanguage(text, localeOf(step)) };
  const image = step.blank ? absentImage : step.size;
  const fonts = faces.map(({ id }) => id);
  const key = JSON.stringify([effect.type, text, fonts, typeface.language, look.key, image]);
  const layout = layouts().get(key) ?? look.layOut(text, typeface, image);
  layouts().set(key, layout);
  return { ...planDrawing(layout, key, step), validUntil };
}

function planDrawing(layout: TextLayout, key: string, step: Step): EffectPlan {
  const reach = reachOf(layout);
  const area = step.blank
    ? intersection(reach, layout.bounds ?? reach)
    : intersection(grown(reach, 1), { left: 0, top: 0, ...step.size });
  const { left, top, width, height } = area;
  if (width === 0 || height === 0) {
    step.warn('The text lies outside the image.', 'cut_off');
    return {};
  }
  assertWithinPixelLimit('The text', area);
  const layer = { key, width, height, draw: () => drawText(layout, area) };
  const cutOff = whyCutOff(layout, area);
  if (cutOff) step.warn(cutOff, 'cut_off');
  const letters = cutOff ? undefined : lettersOf(layout);
  if (!step.blank) return { operations: [{ kind: 'composite', layer, left, top }], letters };
  // The one pixel there is may have a canvas's colour, which then becomes the background.
  const operations: Operation[] = [
    { kind: 'resize', width, height },
    { kind: 'composite', layer, left: 0, top: 0 },
  ];
  return { operations, letters: letters && moved(letters, -left, -top) };
}

/** Only some languages shape shared letters their own way. The rest share one derivative. */
function glyphLanguage(text: string, locale: string): string {
  const hasOwnForms = /^(bg|mk|sr|fa|sd|ur|ja|ko|zh)\b/.test(locale);
  return hasOwnForms && /[\p{sc=Cyrillic}\p{sc=Arabic}\p{sc=Han}]/u.test(text) ? locale : 'en';
}

function describeUncovered(characters: string[]): string {
  const more = characters.length > 12 ? ` and ${characters.length - 12} more` : '';
  return `No font covers ${characters.slice(0, 12).join(' ')}${more}. Add a fallback font that does.`;
}
