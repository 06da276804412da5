import { BacklotError, isBacklotError } from '@/lib/platform/errors';
import { bundledFallbacks } from './bundled-fonts';
import { findFont } from './find-font';
import type { FontFace } from './font-face';

export interface FontChoice {
  /** The chosen font, then those fallbacks that the text needs. */
  faces: FontFace[];
  /** With a replacement mark for each character that no font covers. */
  text: string;
  uncovered: string[];
}

const replacementMark = '\uFFFD';
// Shapers draw nothing for these, or make them from the ordinary space.
const needsNoGlyph = /[\n\p{Zs}\p{Default_Ignorable_Code_Point}]/u;

/**
 * Finds a font for every character. Left to itself the canvas would borrow from whatever this machine
 * has installed, and two servers would then draw different pixels under one fingerprint.
 */
export async function chooseFonts(
  text: string,
  font: string,
  fallbackFonts: readonly string[] = [],
): Promise<FontChoice> {
  const main = await fontOfField('font', font);
  const faces = [main];
  // An ellipsis may be added later.
  let lacking = [...new Set(`${text}…`)].filter(
    (character) => !needsNoGlyph.test(character) && !covers(main, character),
  );

  for (const [index, name] of [...fallbackFonts, ...bundledFallbacks(main.bold)].entries()) {
    // A fallback of the user's own is checked even when this text does without it.
    if (lacking.length === 0 && index >= fallbackFonts.length) break;
    const face = await fontOfField('fallbackFonts', name);
    const still = lacking.filter((character) => !covers(face, character));
    if (still.length < lacking.length) faces.push(face);
    lacking = still;
  }

  if (lacking.length === 0) return { faces, text, uncovered: [] };

  const uncovered = new Set(lacking);
  const drawable = Array.from(text, (each) => (uncovered.has(each) ? replacementMark : each));
  const markFont = await findFont('DejaVu Sans');
  return { faces: [...faces, markFont], text: drawable.join(''), uncovered: lacking };
}

function covers(face: FontFace, character: string): boolean {
  return face.covers(character.codePointAt(0) ?? 0);
}

async function fontOfField(path: string, font: string): Promise<FontFace> {
  try {
    return await findFont(font);
  } catch (cause) {
    if (!isBacklotError(cause)) throw cause;
    const { kind, code, message, retryAfterSeconds } = cause;
    const errors = [{ path, message }];
    throw new BacklotError(kind, code, message, { errors, retryAfterSeconds, cause });
  }
}
