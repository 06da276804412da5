import type { Sharp } from 'sharp';

export interface Size {
  width: number;
  height: number;
}

export interface Point {
  x: number;
  y: number;
}

export interface Box extends Size {
  left: number;
  top: number;
}

/** Channels from 0 to 255; alpha from 0 to 1. */
export interface Rgba {
  r: number;
  g: number;
  b: number;
  alpha: number;
}

/** One frame of 8-bit sRGB pixels, not premultiplied. Rasters are shared, so never change one. */
export interface Raster extends Size {
  data: Buffer;
  channels: 3 | 4;
}

/** Pixels to combine with every frame. They are drawn only when a derivative is really rendered. */
export interface Layer extends Size {
  /** Everything that decides the pixels, of any length. It goes into the fingerprint. */
  key: string;
  draw(): Raster | Promise<Raster>;
  /** For a layer that moves: one raster for each frame. It replaces `draw` in an animation. */
  drawFrames?(): Promise<Raster[]>;
}

type Triple = [number, number, number];

export interface CompositeOperation {
  kind: 'composite';
  layer: Layer;
  /** Whole pixels; what overhangs is clipped. */
  left: number;
  top: number;
  /** `mask` multiplies the image's alpha by the layer's, and clears what lies outside the layer. */
  blend?: 'over' | 'under' | 'mask';
  /** From 0 to 1. */
  opacity?: number;
  /** Repeats the layer in all directions from where it is placed. */
  tile?: boolean;
}

/**
 * What effects are made of. A list of these, with the source's version, decides a derivative's
 * pixels, so it is what the fingerprint hashes and what the renderer fuses.
 */
export type Operation =
  | ({ kind: 'resize' } & Size)
  /** Cuts a box out. Where the box overhangs, or the image is transparent, `background` shows. */
  | ({ kind: 'cut'; background?: Rgba } & Box)
  /**
   * Cuts out a part whose place only the pixels tell: the most interesting one, or that `around` a
   * point of the source, in fractions. The size is at most the image's.
   */
  | ({ kind: 'smart_cut'; around?: Point } & Size)
  /** Clockwise, from 0 to below 360. */
  | { kind: 'rotate'; degrees: number; background?: Rgba }
  | { kind: 'flip'; axis: 'horizontal' | 'vertical' }
  /** Each of red, green and blue becomes its matrix row times the pixel, plus its offset. */
  | { kind: 'color'; matrix: [Triple, Triple, Triple]; offset: Triple }
  | { kind: 'blur' | 'sharpen'; sigma: number }
  | CompositeOperation
  /** Anything else that sharp can do, once for each frame. Give `size` if it changes the size. */
  | { kind: 'custom'; key: string; size?: Size; apply(frame: Sharp): Sharp | Promise<Sharp> };
