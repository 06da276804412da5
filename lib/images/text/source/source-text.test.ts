import { afterAll, afterEach, describe, expect, test, vi } from 'vitest';
import { fingerprintOf } from '@/lib/images/fingerprint';
import { cutText } from '@/lib/images/text/clean-text';
import { endIdleSandboxes } from '@/lib/images/text/script/run-script';
import { clearCanvas, planOf } from '@/test/text/draw';
import { sourceText } from './source-text';
import { fixedTokens, isKnownToken } from './token-catalogue';
import { findTokens } from './token-syntax';

const file = {
  id: 'f1',
  filename: 'Pier at dusk.jpg',
  alt: 'Own alt',
  title: 'Own title',
  translations: { es: { title: 'Título propio' } },
  createdAt: '2024-05-06T07:08:09Z',
};
const item = {
  field: 'field_image',
  mediaId: 'f1',
  alt: 'A pier',
  translations: { es: { alt: 'Un muelle' } },
};
const entity = {
  type: 'node',
  id: '12',
  label: 'Summer',
  fields: { field_price: 0, tags: ['sea', 'sun'], trap: '[file:name] \\n' },
  media: [item],
};
const base = {
  source: {
    uri: 'public://2024/pier.jpg',
    size: 445_751,
    mimetype: 'image/jpeg',
    width: 1600,
    height: 1200,
  },
  file,
  entity,
  references: [{ entity, item }],
  context: { language: 'en' },
  languages: ['en'],
  variables: { slogan: 'Hi [var:slogan]', off: false },
  style: { name: 'card', label: 'Card', effects: [] },
  size: { width: 400, height: 300 },
  warn: () => {},
};
const textOf = async (fields, step = {}) =>
  (await sourceText({ type: 'text', source: 'text', ...fields }, { ...base, ...step })).text;

afterEach(() => vi.useRealTimers());
afterAll(endIdleSandboxes);

describe('tokens', () => {
  test.each([
    ['[file:name], [file:size], [file:alt]', 'Pier at dusk.jpg, 435 KB, Own alt'],
    ['[image:width]×[image:height] of [file:width]', '400×300 of 1600'],
    ['[entity:label] [node:title] [node:nid]', 'Summer Summer 12'],
    ['[entity:tags] [node:field-price]', 'sea, sun 0'],
    ['[node:field-image:alt] [entity:field_image:title]', 'A pier Own title'],
    ['[var:off]', 'false'],
    ['<[user:title][var:nope][file:nope][entity:constructor][var:__proto__]>', '<>'],
    ['[12:30] [note: later] [sic] $& %s', '[12:30] [note: later] [sic] $& %s'],
    ['one\\ntwo C:\\\\new a\\b', 'one\ntwo C:\\new a\\b'],
    ['[var:slogan] [entity:trap]', 'Hi [var:slogan] [file:name] \\n'],
  ])('%j gives %j', async (text, expected) => {
    expect(await textOf({ text })).toBe(expected);
  });

  test('dates are in the language, and say when they run out', async () => {
    vi.useFakeTimers({ toFake: ['Date'], now: new Date(2031, 2, 4, 5, 6, 7) });
    const text = '[date:year] [date:long] [current-date:custom:d/m/y \\a\\t H:i]';
    expect(await sourceText({ source: 'text', text }, { ...base, languages: ['es'] })).toEqual({
      text: '2031 4 de marzo de 2031 04/03/31 at 05:06',
      validUntil: new Date(2031, 2, 4, 5, 7).getTime(),
    });
    expect(await textOf({ text: '[date:month]' }, { languages: ['abcd-1-x'] })).toBe('March');
  });

  test('every one that the browser lists has a value', async () => {
    for (const type of ['file', 'image', 'style', 'date', 'entity']) {
      for (const name of Object.keys(fixedTokens[type])) {
        expect(await textOf({ text: `[${type}:${name}]` }), name).not.toBe('');
      }
    }
  });

  test('unknown ones are told from known ones', () => {
    const sources = {
      variables: [{ name: 'slogan', label: '' }],
      entities: [{ type: 'node', fields: ['field_price'], mediaFields: ['field_image'] }],
    };
    const known =
      '[var:slogan][node:title][entity:field-price][node:field-image:alt][date:custom:Y]';
    const unknown = '[var:slgan][file:nmae][user:title][node:weight][node:field-price:alt]';
    const flagged = findTokens(known + unknown).filter((token) => !isKnownToken(token, sources));
    expect(flagged.map(({ text }) => text).join('')).toBe(unknown);
  });
});

test.each([
  ['alt', ['es-MX', 'es'], base.references, 'Un muelle'],
  ['alt', ['fr', 'es'], base.references, 'Un muelle'],
  ['alt', ['fr'], base.references, 'A pier'],
  ['alt', ['es'], [], 'Own alt'],
  ['title', ['es'], base.references, 'Título propio'],
])(
  'the %s in %j is that of the first field, else the file',
  async (source, languages, references, text) => {
    expect(await textOf({ source }, { languages, references })).toBe(text);
  },
);

describe('a script', () => {
  const run = (script, step?) => textOf({ source: 'script', script, size: 9 }, step);

  test('sees copies of what surrounds it, in the language', async () => {
    const script = `return [image.source, image.width, image.height, image.mimetype, image.size,
      effect.size, style.name, file.title, referringEntities.field_image.node[12].label, entity.id,
      imageField.alt, context.language, variables.off, entity.label = 'Changed'].join('|')`;
    expect(await run(script, { languages: ['es'] })).toBe(
      'public://2024/pier.jpg|400|300|image/jpeg|445751|9|card|Título propio|Summer|12|Un muelle|en|false|Changed',
    );
    expect(entity.label).toBe('Summer');
  });

  test('runs once for the same input, and again for another', async () => {
    const first = await run('return Math.random()');
    expect(await run('return Math.random()')).toBe(first);
    expect(await run('return Math.random()', { variables: {} })).not.toBe(first);
  });

  test('that reads the date runs again the next day', async () => {
    vi.useFakeTimers({ toFake: ['Date'], now: new Date(2031, 2, 4) });
    const first = await run('return Date.now() + Math.random()');
    vi.setSystemTime(new Date(2031, 2, 5));
    expect(await run('return Date.now() + Math.random()')).not.toBe(first);
  });
});

describe('what is drawn', () => {
  const plan = (text, scene?) => planOf([clearCanvas, { type: 'text', text, y: 50 }], scene);

  test.each(['', ' \\n ', '[file:alt]'])('%j is nothing', async (text) => {
    expect(fingerprintOf(await plan(text))).toBe(fingerprintOf(await planOf([clearCanvas])));
  });

  test('is at most 2,000 characters', async () => {
    const [long, most, fewer] = await Promise.all(
      [2001, 2000, 1999].map((n) => plan('a'.repeat(n))),
    );
    expect(fingerprintOf(long)).toBe(fingerprintOf(most));
    expect(fingerprintOf(fewer)).not.toBe(fingerprintOf(most));
    expect(long.warnings).toEqual(['Only the first 2000 characters are drawn.', ...most.warnings]);
    expect(cutText(`${'😀'.repeat(1999)}x\u0301`)).toBe('😀'.repeat(1999));
  });

  test('has one fingerprint in languages that give the same text', async () => {
    const [english, spanish] = await Promise.all(
      ['en', 'es'].map((tag) => plan('©', { languages: [tag] })),
    );
    expect(fingerprintOf(english)).toBe(fingerprintOf(spanish));
  });
});
