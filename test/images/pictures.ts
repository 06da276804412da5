import { createHash } from 'node:crypto';
import sharp from 'sharp';
import { effectData } from '@/lib/images/effects/effect-data';
import { toImageSource } from '@/lib/images/image-source';
import { encodingFor } from '@/lib/images/output-format';
import { planStyle } from '@/lib/images/plan';
import { render } from '@/lib/images/render/render';
import { parse } from '@/lib/platform/parse';

export const colors = {
  red: [255, 0, 0, 255],
  green: [0, 255, 0, 255],
  blue: [0, 0, 255, 255],
  yellow: [255, 255, 0, 255],
  white: [255, 255, 255, 255],
  black: [0, 0, 0, 255],
  clear: [0, 0, 0, 0],
};

/** An image whose pixels come from a function. */
export function paint(width, height, colorAt) {
  const data = Buffer.alloc(width * height * 4);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) data.set(colorAt(x, y), (y * width + x) * 4);
  }
  return sharp(data, { raw: { width, height, channels: 4 } });
}

export function solid(width, height, color) {
  return paint(width, height, () => colors[color] ?? color);
}

/** Clockwise from the top left: red, green, blue and `last`. */
export function quadrants(width = 40, height = 20, last = 'yellow') {
  const image = paint(width, height, (x, y) => {
    const [right, low] = [x >= width / 2, y >= height / 2];
    return colors[low ? (right ? 'blue' : last) : right ? 'green' : 'red'];
  });
  return last === 'clear' ? image : image.removeAlpha();
}

export async function animation(frameColors, { width = 40, height = 20, format = 'gif' } = {}) {
  const frames = await Promise.all(
    frameColors.map((c) => solid(width, height, c).png().toBuffer()),
  );
  const delay = frameColors.map((_, index) => 100 + 50 * index);
  return sharp(frames, { join: { animated: true } })
    .toFormat(format, { delay, loop: 3, lossless: true })
    .toBuffer();
}

export async function pixelsOf(bytes, page = 0) {
  const image = sharp(bytes, { page }).toColourspace('srgb').ensureAlpha();
  const { data, info } = await image.raw().toBuffer({ resolveWithObject: true });
  const { width, height } = info;
  const at = (x, y) => [...data.subarray((y * width + x) * 4, (y * width + x) * 4 + 4)];
  const name = (x, y) => {
    const pixel = at(x, y);
    if (pixel[3] < 8) return 'clear';
    const isNear = (color) => color.every((value, i) => Math.abs(value - pixel[i]) < 40);
    return Object.keys(colors).find((key) => isNear(colors[key])) ?? pixel.join();
  };
  const corners = (inset = 1) => [
    name(inset, inset),
    name(width - 1 - inset, inset),
    name(width - 1 - inset, height - 1 - inset),
    name(inset, height - 1 - inset),
  ];
  return { data, width, height, at, name, corners };
}

export async function sceneOf(image, { uri = 'public://test', ...rest } = {}) {
  const bytes = Buffer.isBuffer(image) || !image ? image : await image.png().toBuffer();
  const content = bytes && {
    uri,
    size: bytes.length,
    version: createHash('sha256').update(bytes).digest('hex'),
    read: async () => bytes,
  };
  const source = content ? await toImageSource(content) : null;
  const empty = { file: null, references: [], entity: null, context: {}, languages: [] };
  return { ...empty, variables: {}, source, ...rest };
}

export function planOf(effects, scene, styles = {}) {
  const define = (name, list) => ({
    name,
    label: name,
    effects: list.map((effect) => parse(effectData, effect)),
  });
  const findStyle = (name) => styles[name] && define(name, styles[name]);
  return planStyle(define('test', effects), scene, { findStyle });
}

/** Runs effects on an image without a server or database. */
export async function applyEffects(image, effects, { styles, accept, ...scene } = {}) {
  const plan = await planOf(effects, await sceneOf(image, scene), styles);
  return render(plan, encodingFor(plan, accept));
}

export async function styled(image, effects, options) {
  return pixelsOf(await applyEffects(image, effects, options));
}
