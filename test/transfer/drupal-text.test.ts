import { expect, test } from 'vitest';
import { boxOf, importStyle, isBlack, usePictures } from './imported-style';

usePictures();

const uri = 'module://backlot/fonts/Inter-Bold.ttf';
const overlay = (layout, font = {}, text = {}) => [
  'image_effects_text_overlay',
  {
    text_string: '<b>H&amp;H</b>',
    font: { uri, size: 15, color: '#000000FF', ...font },
    layout,
    text: { strip_tags: true, decode_entities: true, ...text },
  },
];

test("image_effects' sizes are points, and FF is opaque", async () => {
  const { effects, warnings } = await importStyle(
    overlay(
      {},
      { stroke_mode: 'shadow', stroke_color: '#FF000033', shadow_x_offset: 2 },
      { case_format: 'upper' },
    ),
  );
  expect(warnings).toEqual([]);
  expect(effects[0].text).toBe('H&H');
  expect(effects[0].css.split('\n')).toEqual([
    'font-size: 20px;',
    'text-transform: uppercase;',
    'fill: rgb(0 0 0 / 1);',
    'text-shadow: rgb(255 0 0 / 0.2) 2px 0px;',
  ]);
});

test('its box lies at the anchor, moved by the offsets', async () => {
  const layout = {
    x_pos: 'right',
    y_pos: 'bottom',
    x_offset: -10,
    y_offset: -5,
    padding_left: 8,
    background_color: '#000000FF',
  };
  await importStyle(overlay(layout, {}, { maximum_width: 90, fixed_width: true }));
  const [left, , right, bottom] = await boxOf(isBlack);
  expect([left, right, bottom]).toEqual([100, 190, 95]);
});

test('an offset from the centre moves it by as much', async () => {
  await importStyle(overlay({ x_pos: 'center', y_pos: 'center' }));
  const [left, top] = await boxOf(isBlack);
  await importStyle(overlay({ x_pos: 'center', y_pos: 'center', x_offset: 30, y_offset: -20 }));
  expect((await boxOf(isBlack)).slice(0, 2)).toEqual([left + 30, top - 20]);
});

const caption = {
  size: '18',
  xpos: 'right-20',
  ypos: '30',
  RGB: { HEX: '#FA3' },
  alpha: '60',
  fontfile: uri,
  text: 'Hi',
  php: 'return 1;',
};

test("imagecache_actions' text keeps its offsets, and a lingering php key means nothing", async () => {
  expect(
    await importStyle([
      'image_effects_text',
      { ...caption, text_source: 'text', text_case: 'ucwords' },
    ]),
  ).toMatchObject({
    warnings: [],
    effects: [
      {
        type: 'text',
        text: 'Hi',
        size: 18,
        x: 'right-20',
        y: 30,
        color: '#ffaa33',
        opacity: 60,
        case: 'title',
      },
    ],
  });
});

test('text from PHP is kept for reading, and stops the style', async () => {
  const { effects, warnings } = await importStyle([
    'image_effects_text',
    { ...caption, text_source: 'php' },
  ]);
  expect(effects).toMatchObject([
    { type: 'unsupported', original: expect.stringContaining('return 1;') },
  ]);
  expect(warnings).toEqual([expect.stringContaining('comes from PHP')]);
});
