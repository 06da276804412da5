import type { EffectData } from '@/lib/images/effects/field-hint';

export interface Example {
  /** The effect's fields in its picture. By default those of a newly added effect. */
  fields?: Omit<EffectData, 'type'>;
  /** What runs before it. */
  before?: EffectData[];
  /** What its fields do not say. */
  note?: string;
}

const bold = 'module://backlot/fonts/Inter-Bold.ttf';

/** The styles that the examples of `include` and `aspect_switch` name. */
export const exampleStyles: Record<string, EffectData[]> = {
  sepia: [{ type: 'tint', color: '#8a6a45' }],
  banner: [{ type: 'scale_and_crop', width: 300, height: 100 }],
  poster: [{ type: 'scale_and_crop', width: 140, height: 200 }],
};

export const examples: Record<string, Example> = {
  scale: {
    fields: { width: 180 },
    note: 'Give a width, a height or both. No side goes below 1 px.',
  },
  scale_and_crop: { fields: { width: 160, height: 160 }, note: 'A smaller image is enlarged.' },
  crop: {
    fields: { width: 160, height: 120, anchor: 'right-top' },
    note: 'A crop larger than the image pads it: transparent, or white in JPEG.',
  },
  crop_inside: {
    note: 'A ratio alone keeps as much as it can. A side that is longer than the image is cut back to it.',
  },
  resize: { fields: { width: 300, height: 100 } },
  rotate: { fields: { degrees: 12 } },
  canvas: {
    fields: { top: 10, right: 10, bottom: 36, left: 10, color: '#e8dfcf' },
    note: 'As the first effect of a style [without a source image](text.md#images-without-a-source), it sets the size.',
  },
  rounded_corners: { fields: { radius: '20%' } },
  adjust: { fields: { contrast: 30, saturation: 60 } },
  sharpen: { fields: { sigma: 4 } },
  overlay: {
    fields: {
      file: 'module://backlot/watermark.png',
      anchor: 'right-bottom',
      x: 8,
      y: 8,
      width: '45%',
    },
    note: 'What overhangs the image is clipped. If the file is missing, the request fails.',
  },
  overlay_source: {
    before: [{ type: 'blur', sigma: 8 }],
    note: 'The picture was blurred first.',
  },
  underlay: {
    before: [{ type: 'desaturate' }],
    note: 'The picture was made grey first, to tell it from its background.',
  },
  text: {
    fields: { text: '© Backlot', font: bold, size: 28, color: 'white', x: 12, y: 'bottom-8' },
    note: 'See [Text on images](text.md) for offsets, tokens, fonts and scripts.',
  },
  styled_text: {
    fields: {
      text: 'Wrapped, in a box of its own',
      font: bold,
      css: 'font-size: 20px; fill: white; background-color: rgb(0 0 0 / 60%); padding: 8px 12px; width: 60%; white-space: normal; left: 0; bottom: 16px',
    },
    note: 'See [Text on images](text.md#styled_text) for the CSS properties.',
  },
  convert: {
    fields: { format: 'jpeg', quality: 5 },
    note: "`auto` follows the request's `Accept` header, and answers with `Vary`.",
  },
  include: { fields: { style: 'sepia' }, note: 'A cycle is refused when the style is saved.' },
  aspect_switch: { fields: { landscape: 'banner', portrait: 'poster' } },
};
