import { createCanvas } from '@napi-rs/canvas';
import { z } from 'zod';
import { guarded } from '@/lib/access/guarded';
import { setTypeface } from '@/lib/images/text/typeface';
import { requireUseUri } from '@/lib/media/file-access';
import { tryParseUri } from '@/lib/media/uri';
import { line } from '@/lib/platform/schemas';
import { findFont } from './find-font';
import type { FontFace } from './font-face';

const phrases = [
  'The quick brown fox jumps',
  'Быстрая рыжая лиса',
  'Γρήγορη καφέ αλεπού',
  'الثعلب البني السريع',
  'השועל החום המהיר',
  '敏捷的棕色狐狸',
  'すばやい きつね',
  '빠른 갈색 여우',
];

function phraseFor(face: FontFace): string {
  const covered = phrases.filter((phrase) =>
    Array.from(phrase.replaceAll(' ', '')).every((each) => face.covers(each.codePointAt(0) ?? 0)),
  );
  // A font that is named for a script is chosen for that script, whatever else it has.
  const own = /arabic/i.test(face.name) ? /\p{sc=Arabic}/u : /\p{sc=Hebrew}/u;
  const named = /arabic|hebrew/i.test(face.name) && covered.find((phrase) => own.test(phrase));
  // Icons, and the scripts that have no phrase here.
  const some = face.sample.filter((each) => /[\p{L}\p{N}\p{S}\p{Co}]/u.test(each)).slice(-10);
  return named || covered[0] || some.join(' ');
}

/** A line in black on nothing, 560 × 56, from the renderer itself: a browser lacks installed fonts. */
export const drawSpecimen = guarded({
  permission: 'styles.manage',
  input: z.object({ font: line(1024).min(1) }),
  async run(actor, { font }): Promise<Buffer> {
    if (tryParseUri(font)) await requireUseUri(actor, font);
    const face = await findFont(font);
    const canvas = createCanvas(560, 56).getContext('2d');
    setTypeface(canvas, { faces: [face], language: 'en' }, 34);
    canvas.fillText(phraseFor(face), 2, 39);
    return canvas.canvas.encode('png');
  },
});
