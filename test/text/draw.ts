import type { Scene } from '@/lib/images/effects/effect';
import { effectData } from '@/lib/images/effects/effect-data';
import { planStyle, type Plan } from '@/lib/images/plan';
import { render } from '@/lib/images/render/render';
import { parse } from '@/lib/platform/parse';
import { pixelsOf, sceneOf } from '@/test/images/pictures';

/** RGBA. */
export type Raster = { data: Buffer; width: number; height: number };

export type EffectInput = Record<string, unknown> & { type: string };

export async function planOf(
  effects: EffectInput[],
  scene: Partial<Scene> = {},
): Promise<Plan & { warnings: string[] }> {
  const warnings: string[] = [];
  const parsed = effects.map((effect) => parse(effectData, effect));
  const plan = await planStyle(
    { name: 'caption', label: 'Caption', effects: parsed },
    await sceneOf(null, scene),
    { findStyle: () => undefined, onWarning: (_index, message) => warnings.push(message) },
  );
  return { ...plan, warnings };
}

/** Plans and renders a style as a request would, and decodes the PNG. */
export async function renderOf(effects: EffectInput[], scene?: Partial<Scene>): Promise<Raster> {
  return pixelsOf(await render(await planOf(effects, scene), 'png'));
}

export const clearCanvas = { type: 'canvas', width: 400, height: 300 };

/** One effect on a transparent 400 × 300 image. */
export function draw(effect: EffectInput, scene?: Partial<Scene>): Promise<Raster> {
  return renderOf([clearCanvas, effect], scene);
}

export type Pixel = [r: number, g: number, b: number, alpha: number];

export function pixelAt({ data, width }: Raster, x: number, y: number): Pixel {
  const at = (y * width + x) * 4;
  return [data[at] ?? 0, data[at + 1] ?? 0, data[at + 2] ?? 0, data[at + 3] ?? 0];
}

export interface Ink {
  left: number;
  top: number;
  /** Exclusive. */
  right: number;
  bottom: number;
  width: number;
  height: number;
  count: number;
  /** The highest alpha, from 0 to 1. */
  opacity: number;
}

/** Where the pixels that pass `counts` are; by default, all that can be seen. */
export function inkOf(
  raster: Raster,
  counts: (pixel: Pixel, x: number, y: number) => boolean = (pixel) => pixel[3] > 16,
): Ink {
  const ink = { left: Infinity, top: Infinity, right: 0, bottom: 0, count: 0, opacity: 0 };
  for (let y = 0; y < raster.height; y++) {
    for (let x = 0; x < raster.width; x++) {
      if (raster.data[(y * raster.width + x) * 4 + 3] === 0) continue;
      const pixel = pixelAt(raster, x, y);
      if (!counts(pixel, x, y)) continue;
      ink.left = Math.min(ink.left, x);
      ink.top = Math.min(ink.top, y);
      ink.right = Math.max(ink.right, x + 1);
      ink.bottom = Math.max(ink.bottom, y + 1);
      ink.opacity = Math.max(ink.opacity, pixel[3] / 255);
      ink.count++;
    }
  }
  return { ...ink, width: ink.right - ink.left, height: ink.bottom - ink.top };
}

export const isRed = ([r, g, b, alpha]: Pixel) => r > 200 && g < 60 && b < 60 && alpha > 16;
export const isBlue = ([r, g, b, alpha]: Pixel) => b > 200 && r < 60 && g < 60 && alpha > 16;

/** The runs of rows that hold ink: one for each line of capitals. */
export function linesOf(raster: Raster): Ink[] {
  const rowBytes = raster.width * 4;
  const inked = (y: number) =>
    raster.data
      .subarray(y * rowBytes, (y + 1) * rowBytes)
      .some((byte, at) => at % 4 === 3 && byte > 16);
  const lines: Ink[] = [];
  for (let top = 0; top < raster.height; top++) {
    if (!inked(top)) continue;
    let bottom = top;
    while (bottom < raster.height && inked(bottom)) bottom++;
    lines.push(inkOf(raster, (pixel, _x, y) => pixel[3] > 16 && y >= top && y < bottom));
    top = bottom;
  }
  return lines;
}
