import type { OverlayOptions, Sharp } from 'sharp';
import { areaOf } from '@/lib/images/geometry';
import type { Raster, Size } from '@/lib/images/operation';
import { readRaster, toSharp } from '@/lib/images/raster';
import { blendOver, type PlacedRaster } from './blend';
import { mapFrames, type Picture } from './picture';
import { reclaim } from './reclaim';

/** The order in which sharp runs one pipeline's operations, whatever order they were asked in. */
export const slots = {
  start: 0,
  resize: 1,
  extract: 2,
  blur: 3,
  recomb: 4,
  sharpen: 5,
  composite: 6,
  linear: 7,
  end: 8,
} as const;

const blends = { over: 'over', under: 'dest-over', mask: 'dest-in' } as const;

/**
 * Collects operations into one sharp pipeline for as long as their order is sharp's own. When it
 * is not, the pipeline runs to raw pixels and a new one begins.
 */
export class Pipeline {
  private changes: ((image: Sharp) => Sharp)[] = [];
  private layers: OverlayOptions[] = [];
  private lastSlot = -1;
  /** A picture that nothing else shares, and that may therefore be drawn on. */
  private copy?: Picture;
  /** Whether the result so far is known to have no transparency. */
  opaque: boolean;

  constructor(private picture: Picture) {
    this.opaque = picture.frames[0].channels === 3;
  }

  get bytes(): number {
    return this.picture.frames[0].data.length * this.picture.frames.length;
  }

  get isAnimated(): boolean {
    return this.picture.frames.length > 1;
  }

  get timing(): Picture['timing'] {
    return this.picture.timing;
  }

  /** Adds a change that takes up the slots from `first` to `last`. */
  async add(first: number, last: number, change: (image: Sharp) => Sharp): Promise<void> {
    if (first <= this.lastSlot) await this.run();
    this.changes.push(change);
    this.lastSlot = last;
  }

  /** `size` is that of the result so far. */
  async composite(
    layer: PlacedRaster,
    size: Size,
    blend: keyof typeof blends = 'over',
  ): Promise<void> {
    if (blend === 'over' && this.isQuickToBlend(layer, size)) return this.blend(layer);
    if (this.lastSlot > slots.composite) await this.run();
    const { data, width, height, channels, left, top } = layer;
    const input = { input: data, raw: { width, height, channels }, limitInputPixels: false };
    this.layers.push({ ...input, left, top, blend: blends[blend] });
    this.lastSlot = slots.composite;
    if (blend === 'mask') this.opaque = false;
  }

  /** Applies what cannot share a pipeline to each finished frame. */
  async eachFrame(change: (frame: Raster, index: number) => Promise<Raster>): Promise<void> {
    await this.run();
    await this.replace(change);
    this.opaque = this.picture.frames[0].channels === 3;
  }

  async run(): Promise<Picture> {
    if (this.lastSlot >= 0) await this.replace((frame) => readRaster(this.build(frame)));
    this.changes = [];
    this.layers = [];
    this.lastSlot = -1;
    return this.picture;
  }

  /** The unfinished pipeline, for an encoder to end. */
  async toSharp(): Promise<Sharp> {
    if (!this.isAnimated) return this.build(this.picture.frames[0]);
    const { frames } = await this.run();
    const data = Buffer.concat(frames.map((frame) => frame.data));
    return toSharp({ ...frames[0], data, height: frames[0].height * frames.length }, frames.length);
  }

  private async replace(change: (frame: Raster, index: number) => Promise<Raster>): Promise<void> {
    const { bytes } = this;
    this.picture = await mapFrames(this.picture, change);
    await reclaim(bytes);
  }

  /** libvips converts the whole image to lay on a caption. A small one is quicker done here. */
  private isQuickToBlend(layer: Size, size: Size): boolean {
    const frames = this.picture.frames.length;
    const isSmall = areaOf(size) * frames <= 2e6 && areaOf(layer) * frames <= 200_000;
    return isSmall && this.layers.length === 0;
  }

  private async blend(layer: PlacedRaster): Promise<void> {
    const picture = await this.run();
    const isOwn = picture === this.copy;
    this.picture = this.copy = await mapFrames(picture, async (frame) => {
      const own = isOwn ? frame : { ...frame, data: Buffer.from(frame.data) };
      blendOver(own, layer);
      return own;
    });
  }

  private build(frame: Raster): Sharp {
    const image = this.changes.reduce((result, change) => change(result), toSharp(frame));
    if (this.layers.length > 0) image.composite(this.layers);
    // Compositing adds an alpha channel, which an opaque result would only carry as dead weight.
    return this.opaque ? image.removeAlpha() : image;
  }
}
