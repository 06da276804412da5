import { defineConfig, defineEffect, z, type DisplayStyle, type StreamWrapper } from 'backlot';

// An effect. The style editor builds its form from the schema.
const duotone = defineEffect({
  type: 'duotone',
  label: 'Duotone',
  schema: z.object({ light: z.enum(['gold', 'mint']).default('gold') }),
  summary: ({ light }) => light,
  plan({ light }) {
    const [red, green, blue] = light === 'gold' ? [1, 0.8, 0.2] : [0.4, 1, 0.7];
    const grey = (share: number): [number, number, number] => [share / 3, share / 3, share / 3];
    return {
      operations: [
        { kind: 'color', matrix: [grey(red), grey(green), grey(blue)], offset: [0, 0, 48] },
      ],
    };
  },
});

// A stream wrapper: swatch://ff8800 is a picture of that colour.
const picture = (hex: string) =>
  Buffer.from(
    `<svg xmlns="http://www.w3.org/2000/svg" width="640" height="480"><rect width="640" height="480" fill="#${hex}"/></svg>`,
  );

const swatches: StreamWrapper = {
  scheme: 'swatch',
  label: 'Colour swatches',
  stat: async (hex) =>
    /^[0-9a-f]{6}$/.test(hex) ? { size: picture(hex).length, version: hex } : undefined,
  read: async (hex) => picture(hex),
};

// A display style. `element` escapes text and attributes.
const captioned: DisplayStyle = {
  name: 'figure:captioned',
  label: 'Poster with a caption',
  mimetypes: ['image/*'],
  canShow: (file) => file.frames !== null,
  async render({ file, alt, title, element, derivative }) {
    const { url, width, height } = await derivative('poster');
    const image = element('img', { src: url, width, height, alt, loading: 'lazy' });
    const caption = element('figcaption', {}, title || file.filename);
    return { html: element('figure', {}, image, caption), data: { url, width, height } };
  },
};

export default defineConfig({
  folders: { 'theme://brand': './assets' },
  effects: [duotone],
  streamWrappers: [swatches],
  displayStyles: [captioned],

  variables: {
    poster_mark: { label: 'Mark on posters', type: 'file', default: 'theme://brand/mark.svg' },
  },
  styles: {
    poster: {
      label: 'Poster',
      effects: [
        { type: 'scale_and_crop', width: 320, height: 240 },
        { type: 'duotone', light: 'gold' },
        { type: 'overlay', file: '[var:poster_mark]', anchor: 'right-bottom', x: 8, y: 8 },
        { type: 'convert', format: 'png' },
      ],
    },
  },
  bundles: {
    cards: { label: 'Cards', mimetypes: { 'image/*': 'figure:captioned', '*': 'file:link' } },
  },
});
