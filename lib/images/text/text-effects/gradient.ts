import type { Rgba } from '@/lib/images/operation';
import { badValue } from '@/lib/images/text/bad-value';
import { parseCssColor, toRgb } from '@/lib/images/text/css/css-color';
import { readAngle } from '@/lib/images/text/css/css-values';
import type { TextEffect, TextFrame } from './text-effect';

/** `gradient`, `gradient(gold, crimson)` or `gradient(90deg, gold, crimson)`; angles as in CSS. */
export const gradient: TextEffect = {
  name: 'gradient',
  create(args) {
    const angle = readAngle(args[0] ?? '');
    const colors = args.slice(angle === undefined ? 0 : 1).map(parseCssColor);
    if (colors.length > 16) throw badValue('A gradient takes at most 16 colours.');
    const radians = ((angle ?? 180) * Math.PI) / 180;
    const [dx, dy] = [Math.sin(radians), -Math.cos(radians)];

    return {
      fillStyle(canvas, { box, fill }) {
        const reach = (Math.abs(box.width * dx) + Math.abs(box.height * dy)) / 2;
        const [x, y] = [box.left + box.width / 2, box.top + box.height / 2];
        const [byX, byY] = [dx * reach, dy * reach];
        const ramp = canvas.createLinearGradient(x - byX, y - byY, x + byX, y + byY);
        const stops =
          colors.length > 1 ? colors : [{ ...fill, alpha: 1 }, colors[0] ?? contrasting(fill)];
        stops.forEach((color, index) =>
          ramp.addColorStop(index / (stops.length - 1), toRgb(color)),
        );
        return ramp;
      },
    };
  },
};

/** A darker shade of a light colour, or a lighter one of a dark colour. */
function contrasting({ r, g, b }: TextFrame['fill']): Rgba {
  const towards = r * 0.3 + g * 0.6 + b * 0.1 > 127 ? 0 : 255;
  const mix = (channel: number) => Math.round(channel + (towards - channel) * 0.7);
  return { r: mix(r), g: mix(g), b: mix(b), alpha: 1 };
}
