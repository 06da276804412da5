import type { Actor } from '@/lib/access/actor';
import { saveConfig } from '@/lib/config/save-config';
import { styleKind } from '@/lib/images/styles/style-kind';

const font = (name: string) => `module://backlot/fonts/${name}.ttf`;
const css = (...declarations: string[]) => declarations.map((each) => `${each};`).join('\n');
const webp = { type: 'convert', format: 'webp' };

const logo = { type: 'overlay', file: '[var:logo]', x: '3%', y: '4%', width: '22%', opacity: 90 };

const demoStyles = {
  watermarked: {
    label: "Each site's watermark",
    effects: [{ type: 'scale', width: 1200 }, { ...logo, anchor: 'right-bottom' }, webp],
  },
  captioned: {
    label: "Each language's caption",
    effects: [
      { type: 'scale_and_crop', width: 960, height: 640, anchor: 'focal' },
      {
        type: 'styled_text',
        source: 'alt',
        font: font('Inter-Regular'),
        css: css(
          'font-size: 28px',
          'fill: #ffffff',
          'background-color: rgb(0 0 0 / 55%)',
          'box-sizing: border-box',
          'width: 100%',
          'max-height: 120px',
          'padding: 20px 28px',
          'white-space: normal',
          'text-overflow: ellipsis',
          'bottom: 0',
        ),
      },
      webp,
    ],
  },
  hero: {
    label: 'Hero with a headline',
    effects: [
      { type: 'scale_and_crop', width: 1200, height: 800, anchor: 'focal' },
      { type: 'adjust', brightness: -8, saturation: 15 },
      {
        type: 'styled_text',
        text: '[var:tagline]',
        font: font('PlayfairDisplay-Bold'),
        css: css(
          'font-size: 88px',
          'fill: #ffffff',
          'line-height: 1.1',
          'text-shadow: rgb(0 0 0 / 45%) 0 4px 24px',
          'width: 80%',
          'max-height: 40%',
          'white-space: normal',
          'text-fit: shrink',
          'left: 5%',
          'bottom: 13%',
        ),
      },
      {
        type: 'text',
        text: '© [date:year] [var:site_name]',
        size: 26,
        color: '#ffffff',
        opacity: 85,
        x: '5%',
        y: 'bottom-44',
      },
      { ...logo, anchor: 'right-top' },
      webp,
    ],
  },
  social_card: {
    label: 'Social card',
    effects: [
      { type: 'canvas', width: 1200, height: 630, color: '[var:brand_color]' },
      {
        type: 'styled_text',
        text: '[entity:label]',
        font: font('Inter-Bold'),
        css: css(
          'font-size: 92px',
          'fill: #ffffff',
          'line-height: 1.1',
          'width: 1040px',
          'height: 330px',
          'white-space: normal',
          'vertical-align: middle',
          'text-fit: shrink',
          'top: 150px',
        ),
      },
      {
        type: 'styled_text',
        text: '[var:tagline]',
        css: css('font-size: 32px', 'fill: rgb(255 255 255 / 80%)', 'left: 80px', 'bottom: 64px'),
      },
      { type: 'overlay', file: '[var:logo]', anchor: 'left-top', x: 80, y: 60, width: 280 },
    ],
  },
  instant_photo: {
    label: 'Instant photo',
    effects: [
      { type: 'scale_and_crop', width: 520, height: 520, anchor: 'focal' },
      { type: 'tint', color: '#c08a4a', amount: 25 },
      { type: 'canvas', top: 28, right: 28, bottom: 120, left: 28, color: '#f4efe4' },
      {
        type: 'text',
        text: '[date:long]',
        font: font('Caveat-Bold'),
        size: 52,
        color: '#27355c',
        x: 'center',
        y: 'bottom-60',
        halign: 'center',
        valign: 'center',
        angle: -2,
      },
      { type: 'rotate', degrees: -4 },
      webp,
    ],
  },
  proof: {
    label: 'Proof with a scripted label',
    effects: [
      { type: 'scale', width: 900 },
      {
        type: 'styled_text',
        text: 'Proof',
        font: font('Oswald-Bold'),
        css: css(
          'font-size: 22%',
          'text-transform: uppercase',
          'fill: rgb(255 255 255 / 25%)',
          'stroke: #ffffff',
          'stroke-width: 2px',
          'transform: rotate(-20)',
        ),
      },
      {
        type: 'text',
        source: 'script',
        script: [
          "const shape = image.width > image.height ? 'landscape' : 'portrait';",
          'return `${shape}, ${Math.round(image.size / 1000)} kB`;',
        ].join('\n'),
        font: font('DejaVuSansMono-Regular'),
        size: 22,
        color: '#ffffff',
        x: 'right-20',
        y: 'bottom-16',
        halign: 'right',
      },
      webp,
    ],
  },
};

/** Needs the variables of `seedRealms`. */
export async function seedStyles(actor: Actor): Promise<void> {
  for (const [name, data] of Object.entries(demoStyles)) {
    await saveConfig(styleKind, actor, { name, data });
  }
}
