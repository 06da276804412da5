import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { jsonSchema } from '@/lib/http/openapi';
import { parse } from '@/lib/platform/parse';
import { animation, planOf, quadrants, sceneOf, styled } from '@/test/images/pictures';
import { defineEffect } from './effects/effect';
import { effectData, summarizeEffect } from './effects/effect-data';
import { describeEffects, registerEffect } from './effects/registry';
import { fingerprintOf } from './fingerprint';

const resize = (width, height = width) => ({ type: 'resize', width, height });
const plan = async (effects, { styles, image = quadrants(), ...scene } = {}) =>
  planOf(effects, await sceneOf(image, scene), styles);

describe('fields', () => {
  test('typed values are forgiven, and emptied ones dropped', () => {
    const typed = { width: ' 20px', height: '12,5 %', x: '', anchor: 'Top Left', color: ' FFF' };
    const stored = { width: 20, height: '12.5%', anchor: 'left-top', color: '#fff' };
    const parsed = parse(effectData, { type: 'canvas', ...typed });
    expect(parsed).toStrictEqual({ type: 'canvas', ...stored });
    expect(parse(effectData, parsed)).toStrictEqual(parsed);
  });

  test.each([
    [{ type: 'opacity', opacity: '50 %' }, { opacity: 50 }],
    [{ type: 'rotate', degrees: '1,5°' }, { degrees: 1.5 }],
    [{ type: 'canvas', anchor: 'top centre' }, { anchor: 'center-top' }],
  ])('%j is read as the editor words it', (typed, stored) => {
    expect(parse(effectData, typed)).toMatchObject(stored);
  });

  test.each(['input', 'output'])("the %s JSON Schema describes each effect's fields", (io) => {
    const { oneOf } = jsonSchema(effectData, io);
    expect(oneOf.map(({ title }) => title)).toEqual(describeEffects().map(({ label }) => label));
    expect(oneOf.find(({ title }) => title === 'Rotate')).toMatchObject({
      properties: { type: { const: 'rotate' }, degrees: { type: 'number' } },
      required: ['type', 'degrees'],
    });
  });

  test.each([
    [{ type: 'constructor' }, 'type', 'There is no effect'],
    [{ type: 'scale' }, 'width', 'a width, a height or both'],
    [{ type: 'resize', width: 5 }, 'height', 'required'],
    [resize(16_384, 1), 'width', 'at most 16383 px'],
    [resize(0, 1), 'width', 'at least 1 px'],
    [resize(1.5, 1), 'width', 'whole number'],
    [resize('wide', 1), 'width', 'like 200'],
    [{ type: 'scale', width: 5, hieght: 5 }, 'hieght', 'Unknown field'],
    [{ type: 'crop', width: 5, height: 5, anchor: 'left-right' }, 'anchor', 'one of'],
    [{ type: 'rotate', degrees: 5, background: 'reddish' }, 'background', 'Use a colour'],
    [{ type: 'convert', quality: 101 }, 'quality', 'at most 100'],
    [{ type: 'overlay', file: 'public://../secret' }, 'file', 'Use a URI'],
  ])('%j is refused at %s', (effect, path, message) => {
    const errors = [{ path, message: expect.stringContaining(message) }];
    expect(() => parse(effectData, effect)).toThrow(expect.objectContaining({ errors }));
  });

  test('every effect that can be added without a choice has a summary', () => {
    const ready = describeEffects().filter(
      (e) => e.group !== 'extension' && e.addable && e.type !== 'include',
    );
    const silent = ready.filter(({ type, initial }) => !summarizeEffect({ type, ...initial }));
    expect(silent).toEqual([]);
  });
});

describe('variables', () => {
  const canvas = [{ type: 'canvas', top: 5, color: '[var:brand]' }];

  test('a colour comes from a variable', async () => {
    const result = await styled(quadrants(), canvas, { variables: { brand: '#0000FF' } });
    expect(result.name(0, 0)).toBe('blue');
  });

  test.each([
    [{}, 'There is no variable "brand"'],
    [{ brand: '' }, 'has no value in this context'],
    [{ brand: '[var:other]', other: 'red' }, 'is not a colour'],
  ])('with %j the effect fails at its field', async (variables, message) => {
    const effect = { index: 0, field: 'color', message: expect.stringContaining(message) };
    await expect(plan(canvas, { variables })).rejects.toMatchObject({ extra: { effect } });
  });
});

describe('other styles', () => {
  const styles = {
    wide: [resize(30, 10)],
    tall: [resize(10, 30)],
    broken: [{ type: 'unsupported', cause: 'It is PHP.' }],
  };

  test('an included style runs in place', async () => {
    const effects = [
      { type: 'include', style: 'wide' },
      { type: 'rotate', degrees: 90 },
    ];
    expect((await plan(effects, { styles })).size).toEqual({ width: 10, height: 30 });
  });

  test.each([
    [[41, 40], 30],
    [[40, 40], 30],
    [[40, 41], 10],
  ])('a switch looks at the size at its step, here %j', async (size, width) => {
    const effects = [
      resize(...size),
      { type: 'aspect_switch', landscape: 'wide', portrait: 'tall' },
    ];
    expect((await plan(effects, { styles })).size.width).toBe(width);
  });

  test('a failure inside is blamed on the including effect, and names the style', async () => {
    await expect(
      plan([resize(5), { type: 'include', style: 'broken' }], { styles }),
    ).rejects.toThrow('Effect 2 failed. Unsupported effect in the style "broken": It is PHP.');
  });

  test('a cycle among styles that were never checked is refused', async () => {
    const loop = [{ type: 'include', style: 'loop' }];
    await expect(plan(loop, { styles: { loop } })).rejects.toThrow('test → loop → loop');
  });

  test('includes that multiply are stopped at the limit', async () => {
    const level = (depth) => Array(10).fill({ type: 'include', style: `s${depth + 1}` });
    const nested = Object.fromEntries([...Array(12).keys()].map((n) => [`s${n}`, level(n)]));
    await expect(plan(level(0), { styles: { ...nested, s12: [] } })).rejects.toThrow('at most 50');
  });
});

describe('limits', () => {
  test("a step's result may not pass the pixel limit, even if the next one shrinks it", async () => {
    await expect(plan([resize(16_000), resize(10)])).rejects.toThrow(
      /Effect 1 .*16000×16000, over the limit of 250 megapixels/,
    );
  });

  test('frames count where the animation is kept', async () => {
    const image = await animation(['red', 'green', 'blue']);
    await expect(plan([resize(10_000)], { image })).rejects.toThrow('in 3 frames');
    const still = [resize(10_000), { type: 'convert', format: 'png' }];
    expect((await plan(still, { image })).frames).toBe(1);
  });

  test('a result that its format cannot hold is refused before rendering', async () => {
    const effects = [resize(16_383, 2), resize('200%', 2), { type: 'convert', format: 'webp' }];
    await expect(plan(effects)).rejects.toThrow('WEBP holds at most 16383 px');
  });
});

describe('the fingerprint', () => {
  const of = async (...given) => fingerprintOf(await plan(...given));

  test('ignores what changes no pixel', async () => {
    const idle = [
      { type: 'invert', enabled: false },
      { type: 'scale', width: 900 },
      resize(20, 10),
    ];
    expect(await of(idle)).toBe(await of([{ type: 'scale', width: 20 }]));
  });

  test('follows the source, the effects, their order and the output', async () => {
    const [invert, round] = [{ type: 'invert' }, { type: 'canvas', top: 2, color: 'red' }];
    const all = await Promise.all([
      of([invert, round]),
      of([round, invert]),
      of([invert, round], { image: quadrants(40, 20, 'white') }),
      of([invert, { ...round, color: 'blue' }]),
      of([invert, round, { type: 'convert', quality: 50 }]),
      of([invert, round, { type: 'convert', format: 'gif' }]),
    ]);
    expect(new Set(all).size).toBe(all.length);
  });
});

describe('an extension', () => {
  registerEffect(
    defineEffect({
      type: 'threshold',
      label: 'Threshold',
      schema: z.object({
        cutOff: z.number().int().min(0).max(255).default(128),
        grow: z.boolean().optional(),
      }),
      plan: ({ cutOff, grow }) => ({
        operations: [
          {
            kind: 'custom',
            key: String(cutOff),
            apply: (frame) => (grow ? frame.resize(99) : frame.threshold(cutOff)),
          },
        ],
      }),
    }),
  );

  test('gets a form from its schema', () => {
    expect(describeEffects().at(-1).fields).toMatchObject([
      { name: 'cutOff', label: 'Cut off', kind: 'number', min: 0, max: 255, default: 128 },
      { name: 'grow', kind: 'boolean' },
    ]);
  });

  test('changes pixels with sharp', async () => {
    const result = await styled(quadrants(), [{ type: 'threshold', cutOff: 180 }]);
    expect(result.corners()).toEqual(['black', 'white', 'black', 'white']);
  });

  test('may not change the size without saying so', async () => {
    await expect(styled(quadrants(), [{ type: 'threshold', grow: true }])).rejects.toThrow(
      'planned 40×20 but made 99×50',
    );
  });
});
