import { clamp } from '@/lib/images/geometry';
import type { Raster } from '@/lib/images/operation';

type Row = readonly [number, number, number];

/** Takes linear light in some primaries to linear sRGB. */
export type Primaries = readonly [Row, Row, Row];

/** By their number in ITU-T H.273: BT.2020 and Display P3. */
const widePrimaries: Partial<Record<number, Primaries>> = {
  9: [
    [1.6605, -0.5876, -0.0729],
    [-0.1246, 1.1329, -0.0083],
    [-0.0182, -0.1006, 1.1188],
  ],
  12: [
    [1.2249, -0.2249, 0],
    [-0.0421, 1.0421, 0],
    [-0.0196, -0.0786, 1.0982],
  ],
};

/** The wide gamut that an AVIF or HEIC names by number in place of a profile. libvips ignores it. */
export function primariesOf(file: Buffer): Primaries | undefined {
  const meta = file.indexOf('meta');
  if (meta < 4) return undefined;
  const header = file.subarray(meta, meta - 4 + file.readUInt32BE(meta - 4));
  if (header.includes('colrprof') || header.includes('colrrICC')) return undefined;
  const at = header.indexOf('colrnclx') + 8;
  return at < 8 || at + 2 > header.length ? undefined : widePrimaries[header.readUInt16BE(at)];
}

const linear = Float32Array.from({ length: 256 }, (_, value) => {
  const share = value / 255;
  return share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4;
});

const steps = 4095;
const encoded = Uint8ClampedArray.from({ length: steps + 1 }, (_, step) => {
  const light = step / steps;
  return 255 * (light <= 0.0031308 ? light * 12.92 : 1.055 * light ** (1 / 2.4) - 0.055);
});

/** Converts a raster that nothing shares yet, in place. */
export function convertToSrgb({ data, channels }: Raster, [red, green, blue]: Primaries): void {
  const light = (at: number) => linear[data[at] ?? 0] ?? 0;
  const mix = (row: Row, r: number, g: number, b: number) =>
    encoded[Math.round(clamp(row[0] * r + row[1] * g + row[2] * b, 0, 1) * steps)] ?? 0;
  for (let at = 0; at < data.length; at += channels) {
    const r = light(at);
    const g = light(at + 1);
    const b = light(at + 2);
    data[at] = mix(red, r, g, b);
    data[at + 1] = mix(green, r, g, b);
    data[at + 2] = mix(blue, r, g, b);
  }
}
