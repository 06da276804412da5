import fs from 'node:fs';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { derivativeOf } from '@/lib/images/derivative-url';
import { effectMappings } from '@/lib/transfer/drupal/effects/convert-effect';
import { toFileUri } from '@/lib/transfer/drupal/file-uri';
import { pixelsOf, quadrants, solid } from '@/test/images/pictures';
import { refusal } from '@/test/support/instance';
import { importFiles, stored } from './files';
import { boxOf, importStyle, isBlack, render, upload, usePictures } from './imported-style';

usePictures();

const size = { width: '60', height: 60 };
const path = 'public://back.png';

test.each([
  ['image_scale', { width: '100', height: '', upscale: 0 }, [100, 50]],
  ['image_scale', { width: null, height: 400, upscale: false }, [200, 100]],
  ['image_scale', { width: 0, height: 400, upscale: '1' }, [800, 400]],
  ['image_resize', size, [60, 60]],
  ['image_crop', { width: 300, height: 20 }, [300, 20]],
  ['image_scale_and_crop', { ...size, anchor: 'left-top' }, [60, 60]],
  ['image_scale_and_crop', { width: 400, height: null }, [400, 200]],
  ['image_rotate', { degrees: '90', bgcolor: '', random: 0 }, [100, 200]],
  ['image_effects_rotate', { degrees: -90, background_color: '', method: 'exact' }, [100, 200]],
  ['focal_point_crop', { ...size, crop_type: 'focal_point' }, [60, 60]],
  ['focal_point_crop_by_width', { width: 60, height: null }, [60, 100]],
  ['focal_point_scale_and_crop', { ...size, focal_point_advanced: { shift_x: '' } }, [60, 60]],
  ['imagefield_focus_scale_and_crop', { ...size, strength: 'high' }, [60, 60]],
  ['crop_crop', { crop_type: 'hero', automatic_crop_provider: null }, [200, 100]],
  ['manualcrop_crop', { ...size, keepproportions: 1, style_name: 'tried' }, [200, 100]],
  ['manualcrop_crop_and_scale', { ...size, upscale: 1, respectminimum: 1 }, [60, 60]],
  ['manualcrop_reuse', { reuse_crop_style: 'thumbnail', apply_all_effects: 1 }, [100, 50]],
  ['manualcrop_reuse', { reuse_crop_style: 'thumbnail', apply_all_effects: 0 }, [200, 100]],
  ['smartcrop_scale_and_crop', { ...size, upscale: 1 }, [60, 60]],
  ['image_effects_smart_crop', { width: '50', height: '', square: true }, [50, 50]],
  ['image_effects_smart_crop', { width: '50%', algorithm: 'entropy_slice' }, [100, 50]],
  ['image_effects_smart_crop', { width: '60', height: '' }, [60, 30]],
  ['image_effects_smart_crop', { width: '', height: '50%', square: true }, [50, 50]],
  ['image_effects_smart_crop', { width: '150', height: '150' }, [150, 100]],
  ['image_effects_relative_crop', { width: 4, height: 3 }, [133, 100]],
  ['image_effects_relative_crop', { width: 16, height: 5 }, [200, 63]],
  ['image_crop', { width: null, height: 30 }, [60, 30]],
  ['image_effects_resize_percentage', { width: '150%', height: '' }, [300, 150]],
  ['image_effects_set_canvas', { canvas_size: 'exact', exact: { width: '50%' } }, [100, 100]],
  [
    'image_effects_set_canvas',
    { canvas_size: 'relative', exact: size, relative: { left: 5, top: -10 } },
    [205, 90],
  ],
  ['image_effects_background', { background_image: path, opacity: 100 }, [300, 80]],
  ['image_effects_aspect_switcher', { landscape_image_style: 'thumbnail' }, [100, 50]],
  ['canvasactions_definecanvas', { under: 1, exact: { height: '30', xpos: 'center' } }, [200, 30]],
  [
    'canvasactions_definecanvas',
    { exact: { width: '' }, relative: { rightdiff: '7' } },
    [207, 100],
  ],
  ['canvasactions_canvas2file', { path, dimensions: 'original' }, [200, 100]],
  ['canvasactions_canvas2file', { path, dimensions: 'background' }, [300, 80]],
  ['canvasactions_canvas2file', { path, dimensions: 'minimum' }, [200, 80]],
  ['canvasactions_canvas2file', { path, dimensions: 'maximum' }, [300, 100]],
  ['canvasactions_resizepercent', { width: '', height: '25' }, [50, 25]],
  ['imagecache_subroutine', { subroutine_presetname: 'square_thumbnail' }, [180, 180]],
])('%s %j gives %j, without a warning', async (id, data, expected) => {
  expect((await importStyle([id, data])).warnings).toEqual([]);
  const { width, height } = await sharp(await render()).metadata();
  expect([width, height]).toEqual(expected);
});

const RGB = { HEX: '400000' };

test.each([
  ['image_effects_brightness', { level: 20 }, [151, 151, 151, 255]],
  ['image_effects_contrast', { level: 100 }, [16, 16, 16, 255]],
  ['image_effects_color_shift', { RGB: '#400000' }, [164, 100, 100, 255]],
  ['image_effects_invert', {}, [155, 155, 155, 255]],
  ['image_effects_opacity', { opacity: 20 }, [100, 100, 100, 51]],
  ['coloractions_colorshift', { RGB }, [164, 100, 100, 255]],
  ['imagecache_colormultiply', { RGB }, [25, 0, 0, 255]],
  ['coloractions_brightness', { filter_arg1: '-50' }, [50, 50, 50, 255]],
  ['imagecache_adjustlevels', { all_colors: { low: '0.2', high: '0.7' } }, [101, 101, 101, 255]],
  [
    'imagecache_adjustlevels',
    { independent_colors: 1, per_color: { low_red: '.5', high_blue: 0.5 } },
    [178, 100, 50, 255],
  ],
  ['imagecache_alpha', { flatten: 0, RGB: { HEX: '' }, opacity: '0.8' }, [100, 100, 100, 51]],
  ['canvasactions_definecanvas', { under: 0, RGB: { HEX: '#ff000000' } }, [255, 0, 0, 255]],
  ['canvasactions_imagemask', { path: 'public://grey.png' }, [100, 100, 100, 100]],
])('%s %j turns grey into %j', async (id, data, expected) => {
  await importStyle([id, data]);
  const pixel = (await pixelsOf(await render('public://grey.png'))).at(50, 50);
  pixel.forEach((value, index) => expect(Math.abs(value - expected[index])).toBeLessThan(3));
});

test.each([
  ['image_convert', { extension: 'jpg' }, [{ type: 'convert', format: 'jpeg' }]],
  ['image_convert_avif', { extension: 'webp' }, [{ type: 'convert', format: 'avif' }]],
  ['image_style_quality', { quality: '40' }, [{ type: 'convert', quality: 40 }]],
  [
    'coloractions_convert',
    { format: 'image/png', quality: 75 },
    [{ type: 'convert', format: 'png' }],
  ],
  ['image_effects_auto_orient', { scan_exif: true }, []],
  [
    'image_effects_mirror',
    { x_axis: true, y_axis: false },
    [{ type: 'flip', direction: 'horizontal' }],
  ],
  ['image_effects_gaussian_blur', { radius: 3, sigma: null }, [{ type: 'blur', sigma: 2 }]],
  ['canvasactions_blur', { intensity: '8' }, [{ type: 'blur', sigma: 2 }]],
  [
    'canvasactions_roundedcorners',
    {
      radius: '9',
      independent_corners_set: { independent_corners: 1, radii: { tl: '4', br: '' } },
    },
    [
      {
        type: 'rounded_corners',
        radius: 9,
        topLeft: 4,
        topRight: 0,
        bottomLeft: 0,
        bottomRight: 0,
      },
    ],
  ],
])('%s %j becomes its counterpart', async (id, data, effects) => {
  expect(await importStyle([id, data])).toMatchObject({ effects, warnings: [] });
});

test.each([
  ['', '', [0, 0]],
  ['right+50', 'bottom+5', [130, 85]],
  ['right-10', '12px', [190, 12]],
  ['center + 10', 'middle', [100, 45]],
  ['25%', 'bottom+20%', [40, 75]],
])('an imagecache_actions overlay at "%s", "%s" starts at %j', async (xpos, ypos, corner) => {
  await importStyle([
    'canvasactions_file2canvas',
    { xpos, ypos, alpha: '100', path: 'public://mark.png' },
  ]);
  expect((await boxOf(isBlack)).slice(0, 2)).toEqual(corner);
});

test("an image_effects watermark's offsets run right and down from any anchor", async () => {
  const placed = { placement: 'right-bottom', x_offset: '-20', y_offset: '-10%' };
  await importStyle([
    'image_effects_watermark',
    { watermark_image: 'mark.png', watermark_width: '20%', ...placed },
  ]);
  expect(await boxOf(isBlack)).toEqual([140, 70, 180, 90]);
});

test('a relative crop keeps the side that its anchor names', async () => {
  const anchor = { width: 'right', height: 'top' };
  await importStyle(['image_effects_relative_crop', { width: 1, height: 1, anchor }]);
  const [whole, part] = [
    await pixelsOf(await quadrants(200, 100).png().toBuffer()),
    await pixelsOf(await render()),
  ];
  expect(part.at(5, 5)).toEqual(whole.at(105, 5));
});

test('source2canvas puts the untouched source on the canvas', async () => {
  await importStyle(
    ['coloractions_inverse'],
    ['image_resize', size],
    ['canvasactions_source2canvas', { xpos: 'right+5', ypos: '7', alpha: '100', path: '' }],
  );
  expect(await boxOf(isBlack, 'public://mark.png')).toEqual([35, 7, 55, 17]);
});

test("a square takes an aspect switch's portrait style, as in Drupal", async () => {
  await importStyle([
    'canvasactions_aspect',
    { landscape: '', portrait: 'square_thumbnail', ratio_adjustment: '1' },
  ]);
  expect(await derivativeOf('tried', 'public://grey.png')).toMatchObject({ width: 180 });
  expect(await derivativeOf('tried', 'public://photo.png')).toMatchObject({ width: 200 });
});

test("effects follow their weights, and ties keep the file's order", async () => {
  const effect = (key, width, weight) =>
    `${key} => array('name' => 'image_scale', 'data' => array('width' => ${width}), 'weight' => '${weight}')`;
  const effects = [effect(9, 30, 10), effect(7, 20, 2), effect(3, 21, 2), effect(1, 10, -9)];
  const php = `<?php function a_image_default_styles() {
    $styles['Old Style'] = array('effects' => array(${effects}));
    $styles['bare'] = array('label' => t('Bare'), 'effects' => array());
    return $styles; }`;
  const [renamed] = await importFiles({ 'a.features.inc': php });
  expect(renamed.warnings).toEqual(['Its name in Drupal was "Old Style".']);
  expect(stored('style', 'old_style').effects.map(({ width }) => width)).toEqual([10, 20, 21, 30]);
  expect(stored('style', 'bare')).toEqual({ label: 'Bare', effects: [] });
});

test.each([
  ['coloractions_posterize', { colors: 4 }, 'coloractions_posterize has no counterpart'],
  ['imagecache_customactions', { php: 'return TRUE;' }, 'PHP snippet'],
  ['image_scale', { width: 'wide' }, '"wide" is not a number'],
  ['image_resize', { width: 99_999, height: 5 }, 'at most 16383'],
  ['imagecache_subroutine', { subroutine_presetname: 'absent' }, 'needs the style "absent"'],
])('%s %j warns, and the style refuses to render for the same cause', async (id, data, cause) => {
  expect((await importStyle([id, data])).warnings).toEqual([expect.stringContaining(cause)]);
  expect((await refusal(render())).message).toContain(cause);
});

test('a style whose file has no effects key is imported, with a warning', async () => {
  expect(await importFiles({ a: 'langcode: en\nname: plain\nlabel: Plain\n' })).toMatchObject([
    { name: 'plain', status: 'created', warnings: [expect.stringContaining('no "effects"')] },
  ]);
});

test.each(['manualcrop_crop_and_scale', 'smartcrop_scale_and_crop'])(
  '%s without upscale warns that it now enlarges',
  async (id) => {
    const { warnings } = await importStyle([id, { ...size, upscale: 0 }]);
    expect(warnings).toEqual([expect.stringContaining('now enlarges')]);
  },
);

test('a setting that no mapping knows is reported', async () => {
  const { warnings } = await importStyle([
    'focal_point_crop',
    { ...size, focal_point_advanced: { shift_x: '5%', shift_y: '' } },
  ]);
  expect(warnings).toEqual([expect.stringMatching(/setting focal_point_advanced.shift_x\.$/)]);
});

test('a style names the overlay that it lacks, and renders once that is uploaded', async () => {
  const uri = 'public://themes/custom/shop/logo.png';
  const { missingFiles } = await importStyle([
    'image_effects_watermark',
    { watermark_image: 'themes/custom/shop/logo.png' },
  ]);
  expect(missingFiles).toEqual([uri]);
  expect((await refusal(render())).message).toContain(uri);
  await upload(uri, solid(10, 10, 'black'));
  expect(await boxOf(isBlack)).toEqual([95, 45, 105, 55]);
});

test.each([
  ['private://a.ttf', 'private://a.ttf'],
  ['/var/www/sites/shop/files/a/b.png', 'public://a/b.png'],
  ['./profiles/../a.png', 'public://profiles/a.png'],
  ['C:\\Fonts\\a.ttf', 'public://Fonts/a.ttf'],
  ['theme://unmounted/a.png', 'public://theme/unmounted/a.png'],
])("Drupal's path %s is looked for at %s", (given, uri) => expect(toFileUri(given)).toBe(uri));

test('the manual names every effect that is mapped', () => {
  const manual = fs.readFileSync('docs/drupal.md', 'utf8');
  expect([...effectMappings.keys()].filter((id) => !manual.includes(`\`${id}\``))).toEqual([]);
});
