import { createCanvas, type SKRSContext2D } from '@napi-rs/canvas';
import type { Box, Raster, Rgba } from '@/lib/images/operation';
import { faded, toRgb } from './css/css-color';
import { toRadians } from './box';
import type { TextFrame } from './text-effects/text-effect';
import type { TextLayout } from './text-layout';
import { setTypeface } from './typeface';

/** Draws what a text puts in an area of the image. */
export function drawText(layout: TextLayout, area: Box): Raster {
  const { paint, box } = layout;
  const layer = createCanvas(area.width, area.height).getContext('2d');

  if (paint.background && box) {
    layer.fillStyle = toRgb(faded(paint.background, paint.opacity));
    layer.fillRect(box.left - area.left, box.top - area.top, box.width, box.height);
  }

  const inTextSpace = (canvas: SKRSContext2D, draw: (frame: TextFrame) => void) => {
    canvas.save();
    canvas.translate(layout.origin.x - area.left, layout.origin.y - area.top);
    canvas.rotate(toRadians(layout.rotation));
    if (layout.clip) clipTo(canvas, layout.clip);
    setTypeface(canvas, layout.typeface, layout.fontSize);
    canvas.lineJoin = 'round';
    draw(frameOf(canvas, layout));
    canvas.restore();
  };

  // Each part is drawn opaque and faded as a whole: letters that join or overlap would otherwise
  // show darker seams.
  let sheet: SKRSContext2D | undefined;
  const addPart = (color: Rgba, draw: (canvas: SKRSContext2D, frame: TextFrame) => void) => {
    const canvas = (sheet ??= createCanvas(area.width, area.height).getContext('2d'));
    canvas.clearRect(0, 0, area.width, area.height);
    canvas.fillStyle = canvas.strokeStyle = toRgb({ ...color, alpha: 1 });
    inTextSpace(canvas, (frame) => draw(canvas, frame));
    layer.globalAlpha = color.alpha * paint.opacity;
    layer.drawImage(canvas.canvas, 0, 0);
  };

  for (const { color, x, y, blur } of paint.shadows.toReversed()) {
    layer.filter = blur > 0 ? `blur(${blur / 2}px)` : 'none';
    addPart(faded(color ?? paint.fill, paint.shadowOpacity), (canvas, frame) => {
      canvas.translate(x, y);
      frame.fillText();
    });
  }
  layer.filter = 'none';

  const fill = faded(paint.fill, paint.fillOpacity);
  if (paint.stroke && paint.strokeWidth > 0) {
    addPart(faded(paint.stroke, paint.strokeOpacity), (canvas, frame) => {
      canvas.lineWidth = 2 * paint.strokeWidth;
      frame.strokeText();
      // The stroke is a border around the letters, and must not show through a see-through fill.
      if (fill.alpha * paint.opacity < 1) canvas.globalCompositeOperation = 'destination-out';
      frame.fillText();
    });
  }

  addPart(fill, (canvas, frame) => {
    for (const painter of paint.painters) {
      canvas.fillStyle = painter.fillStyle?.(canvas, frame) ?? canvas.fillStyle;
    }
    for (const painter of paint.painters) isolated(canvas, () => painter.before?.(canvas, frame));
    frame.fillText();
    for (const painter of paint.painters) isolated(canvas, () => painter.after?.(canvas, frame));
  });

  const { data } = layer.getImageData(0, 0, area.width, area.height);
  // Gives the memory back now; the collector does not know how large a canvas is.
  for (const used of [layer, sheet]) if (used) used.canvas.width = used.canvas.height = 1;
  const pixels = Buffer.from(data.buffer, data.byteOffset, data.length);
  return { data: pixels, width: area.width, height: area.height, channels: 4 };
}

function frameOf(canvas: SKRSContext2D, { lines, block, fontSize, paint }: TextLayout): TextFrame {
  const eachLine = (method: 'fillText' | 'strokeText') => () => {
    for (const { text, direction, left, baseline } of lines) {
      canvas.direction = direction;
      canvas[method](text, left, baseline);
    }
  };
  const [fillText, strokeText] = [eachLine('fillText'), eachLine('strokeText')];
  return { lines, box: block, fontSize, fill: paint.fill, fillText, strokeText };
}

function clipTo(canvas: SKRSContext2D, { left, top, width, height }: Box): void {
  canvas.beginPath();
  canvas.rect(left, top, width, height);
  canvas.clip();
}

function isolated(canvas: SKRSContext2D, draw: () => void): void {
  canvas.save();
  draw();
  canvas.restore();
}
