import type { Raster } from '@/lib/images/operation';

/** Four channels, wholly inside the frame that it goes on. */
export interface PlacedRaster extends Raster {
  left: number;
  top: number;
}

/** Lays a raster over a frame, in place. It touches only the pixels that the raster covers. */
export function blendOver(frame: Raster, layer: PlacedRaster): void {
  const { data: under, channels } = frame;
  const { data: over } = layer;
  for (let y = 0, from = 0; y < layer.height; y++) {
    let to = ((layer.top + y) * frame.width + layer.left) * channels;
    for (let x = 0; x < layer.width; x++, from += 4, to += channels) {
      const alpha = over[from + 3] ?? 0;
      if (alpha === 0) continue;
      const showing = channels === 4 ? ((under[to + 3] ?? 0) * (255 - alpha)) / 255 : 255 - alpha;
      const share = alpha / (alpha + showing);
      for (let channel = 0; channel < 3; channel++) {
        const below = under[to + channel] ?? 0;
        under[to + channel] = below + ((over[from + channel] ?? 0) - below) * share + 0.5;
      }
      if (channels === 4) under[to + 3] = alpha + showing + 0.5;
    }
  }
}
