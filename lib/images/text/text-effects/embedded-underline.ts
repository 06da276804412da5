import { badValue } from '@/lib/images/text/bad-value';
import { parseCssColor, toRgb } from '@/lib/images/text/css/css-color';
import type { TextEffect } from './text-effect';

/** An underline that runs through the descenders and leaves a gap around each. */
export const embeddedUnderline: TextEffect = {
  name: 'embedded-underline',
  create(args) {
    if (args.length > 1) throw badValue('embedded-underline takes one colour at most.');
    const [color] = args.map(parseCssColor);
    return {
      reach: (fontSize) => fontSize * 0.05,
      before(canvas, frame) {
        const thickness = Math.max(1, Math.round(frame.fontSize * 0.06));
        const drop = Math.max(1, Math.round(frame.fontSize * 0.09));
        if (color) canvas.fillStyle = toRgb(color);
        for (const { left, baseline, width } of frame.lines) {
          canvas.fillRect(left, baseline + drop, width, thickness);
        }
        canvas.globalCompositeOperation = 'destination-out';
        canvas.lineWidth = drop * 1.4;
        frame.strokeText();
      },
    };
  },
};
