import { adjust } from './adjust';
import { aspectSwitch } from './aspect-switch';
import { blur, sharpen } from './blur-and-sharpen';
import { canvas } from './canvas';
import { convert } from './convert';
import { crop } from './crop';
import { cropInside } from './crop-inside';
import { desaturate } from './desaturate';
import type { Effect } from './effect';
import { flip } from './flip';
import { include } from './include';
import { invert } from './invert';
import { manualCrop } from './manual-crop';
import { mask } from './mask';
import { opacity } from './opacity';
import { overlay } from './overlay';
import { overlaySource } from './overlay-source';
import { resize } from './resize';
import { rotate } from './rotate';
import { roundedCorners } from './rounded-corners';
import { scale } from './scale';
import { scaleAndCrop } from './scale-and-crop';
import { styledText } from './styled-text';
import { text } from './text';
import { tint } from './tint';
import { underlay } from './underlay';
import { unsupported } from './unsupported';

/** In the order of the editor's menu. */
export const builtInEffects: Effect[] = [
  scale,
  scaleAndCrop,
  crop,
  cropInside,
  manualCrop,
  resize,
  rotate,
  flip,
  canvas,
  roundedCorners,
  desaturate,
  adjust,
  tint,
  invert,
  blur,
  sharpen,
  opacity,
  overlay,
  overlaySource,
  underlay,
  mask,
  text,
  styledText,
  convert,
  include,
  aspectSwitch,
  unsupported,
];
