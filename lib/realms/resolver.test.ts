import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { RealmResolver } from './resolver';

test('Spanish, then Spain, then Mexico, then a story each override what lies below', () => {
  const realms = new RealmResolver({ greeting: 'Hello', currency: 'USD', layout: 'page' });
  realms.add('language', 'es', { greeting: 'Hola', currency: 'peseta' }).switch('language', 'es');
  realms.add('country', 'spain', { currency: 'EUR' }, 100);
  realms.add('country', 'mexico', { currency: 'MXN', layout: 'wide' });
  expect(realms.getAll()).toEqual({ greeting: 'Hola', currency: 'peseta', layout: 'page' });

  realms.switch('country', 'spain');
  expect(realms.getAll()).toEqual({ greeting: 'Hola', currency: 'EUR', layout: 'page' });

  realms.switch('country', 'mexico');
  expect(realms.getAll()).toEqual({ greeting: 'Hola', currency: 'MXN', layout: 'wide' });

  realms.add('nodetype', 'story', { layout: 'article' }, 200).switch('nodetype', 'story');
  expect(realms.getAll()).toEqual({ greeting: 'Hola', currency: 'MXN', layout: 'article' });
  expect(realms.explain('layout')).toEqual([
    { realm: 'nodetype', key: 'story', weight: 200, value: 'article' },
    { realm: 'country', key: 'mexico', weight: 100, value: 'wide' },
    { realm: 'global', key: 'default', weight: 0, value: 'page' },
  ]);

  realms.switch('country', null);
  expect(realms.get('currency')).toBe('peseta');
});

test('adding to a key again overrides its variables and the weight of the whole realm', () => {
  const realms = new RealmResolver().add('a', 'one', { x: 1, y: 1 }).add('b', 'one', { x: 'b' });
  realms.switch('a', 'one').switch('b', 'one');
  expect(realms.get('x')).toBe('b');
  realms.add('a', 'one', { x: 2 }).add('a', 'two', {}, 11);
  expect(realms.getAll()).toEqual({ x: 2, y: 1 });
});

test('"", 0, false and null are overrides', () => {
  const realms = new RealmResolver({ a: 'a', b: 1, c: true, d: {} });
  realms.add('site', 'blog', { a: '', b: 0, c: false, d: null });
  expect(realms.getAll({ site: 'blog' })).toEqual({ a: '', b: 0, c: false, d: null });
  expect(realms.get('d', { site: 'blog' })).toBeNull();
});

test('a variable taken off a realm’s list keeps its value, inactive, and cannot be written', () => {
  const realms = new RealmResolver({ x: 0 }).add('a', 'one', { x: 1 }).switch('a', 'one');
  expect(realms.define('a', { variables: [] }).get('x')).toBe(0);
  expect(() => realms.add('a', 'one', { x: 2 })).toThrow('cannot override "x"');
  expect(realms.define('a', { variables: ['x'] }).get('x')).toBe(1);
});

test('names that objects inherit are ordinary names', () => {
  const realms = new RealmResolver().add('constructor', 'toString', { valueOf: 1 });
  expect(realms.getAll()).toEqual({});
  expect(realms.get('constructor')).toBeUndefined();
  expect(realms.switch('constructor', 'toString').get('valueOf')).toBe(1);
});

describe('a union', () => {
  const withUnion = () =>
    new RealmResolver({ name: 'none', motto: 'none' })
      .define('both', { union: ['site', 'language'], weight: 200 })
      .add('both', 'blog:ES', { name: 'es', motto: 'es' })
      .add('both', 'blog:es_mx', { name: 'mx' });

  test('follows its members, and falls back by language variable by variable', () => {
    const realms = withUnion().switch('site', 'blog');
    expect(realms.get('name')).toBe('none');
    expect(realms.switch('language', 'es-MX').getAll()).toEqual({ name: 'mx', motto: 'es' });
    expect(realms.switch('site', null).get('name')).toBe('none');
  });

  test('cannot be picked by its own name', () => {
    expect(withUnion().get('name', { both: 'blog:es' })).toBe('none');
    expect(() => withUnion().switch('both', 'blog:es')).toThrow('derived');
  });

  test('needs two members, and keys with a part for each', () => {
    expect(() => withUnion().define('one', { union: ['site', 'site'] })).toThrow(RangeError);
    expect(() => withUnion().add('both', 'blog', {})).toThrow('site:language');
  });

  test('cannot contain itself, and the attempt changes nothing', () => {
    const realms = withUnion();
    expect(() => realms.define('site', { union: ['both', 'x'] })).toThrow('site → both → site');
    expect(realms.get('name', { site: 'blog', language: 'es' })).toBe('es');
  });
});

describe('against a naive model', () => {
  const plain = ['country', 'language', 'site', 'tier'];
  const unions = ['duo', 'mix', 'zip'];
  const variables = ['a', 'b', 'constructor'];
  const tags = ['es', 'es-MX', 'en'];
  const settings = {
    weight: fc.constantFrom(-1, 0, 10, 10, 100, 200),
    variables: fc.option(fc.subarray(variables), { nil: undefined, freq: 2 }),
  };
  // A union may take earlier unions as members, so they nest without a cycle.
  const worlds = fc.tuple(
    ...plain.map((name) => fc.record({ name: fc.constant(name), ...settings })),
    ...unions.map((name, index) =>
      fc.record({
        name: fc.constant(name),
        ...settings,
        union: fc.shuffledSubarray([...plain, ...unions.slice(0, index)], {
          minLength: 2,
          maxLength: 2,
        }),
      }),
    ),
  );
  const contexts = fc.record(
    {
      country: fc.constantFrom('p', 'q', 'unknown'),
      language: fc.constantFrom('es', 'ES_mx', 'es-AR', 'en', 'fr'),
      site: fc.constantFrom('p', 'q'),
      tier: fc.constantFrom('p', 'q', 'p:q'),
    },
    { requiredKeys: [] },
  );

  /** Every key of a realm, with the plain keys that it stands for: the cartesian product. */
  function allKeys(world, name) {
    const { union } = world.find((realm) => realm.name === name);
    if (!union) return (name === 'language' ? tags : ['p', 'q']).map((key) => [[name, key]]);
    const [left, right] = union.map((member) => allKeys(world, member));
    return left.flatMap((one) => right.map((other) => [...one, ...other]));
  }

  function naive(layers, context, variable) {
    const asked = `${context.language}-`.toLowerCase().replace('_', '-');
    const matches = ([realm, key]) =>
      realm === 'language' ? asked.startsWith(`${key.toLowerCase()}-`) : context[realm] === key;
    const rank = ({ realm, key }) => [realm.weight, realm.name, key.length];
    let best;
    for (const layer of layers) {
      if (!layer.parts.every(matches) || !Object.hasOwn(layer.values, variable)) continue;
      if (layer.realm.variables?.includes(variable) === false) continue;
      const differs = best ? rank(layer).findIndex((part, at) => part !== rank(best)[at]) : 0;
      if (!best || rank(layer)[differs] > rank(best)[differs]) best = layer;
    }
    return best.values[variable];
  }

  test('random realms, weights, unions and contexts give the same values', () => {
    const picks = fc.infiniteStream(fc.subarray(variables));
    const someContexts = fc.array(contexts, { minLength: 8 });
    fc.assert(
      fc.property(worlds, picks, someContexts, (world, picked, asked) => {
        const defaults = Object.fromEntries(variables.map((name) => [name, 'default']));
        const resolver = new RealmResolver(defaults);
        const layers = [
          { realm: { name: 'global', weight: 0 }, key: 'default', parts: [], values: defaults },
        ];
        for (const realm of world) {
          resolver.define(realm.name, { weight: realm.weight, union: realm.union });
          for (const parts of allKeys(world, realm.name)) {
            // A context has one language, so a key that names two different ones is never derived.
            const languages = parts.filter(([name]) => name === 'language').map(([, tag]) => tag);
            if (new Set(languages).size > 1) continue;
            const key = parts.map(([, part]) => part).join(':');
            const values = Object.fromEntries(
              picked.next().value.map((name) => [name, `${realm.name}/${key}`]),
            );
            resolver.add(realm.name, key, values);
            layers.push({ realm, key, parts, values });
          }
          resolver.define(realm.name, { variables: realm.variables });
        }
        for (const context of asked) {
          const expected = variables.map((name) => [name, naive(layers, context, name)]);
          expect(new Map(Object.entries(resolver.getAll(context)))).toEqual(new Map(expected));
          expect(variables.map((name) => [name, resolver.get(name, context)])).toEqual(expected);
        }
      }),
      { numRuns: 300 },
    );
  });
});
