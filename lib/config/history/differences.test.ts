import fc from 'fast-check';
import { expect, it } from 'vitest';
import { differences } from './differences';

it('names the innermost field that changed', () => {
  const before = { label: 'A', hosts: ['a'], effects: [{ type: 'scale', width: 1 }] };
  const after = { hosts: ['a', 'b'], effects: [{ type: 'scale', width: 2 }, { type: 'flip' }] };
  expect(differences(before, after)).toEqual([
    { path: 'hosts', before: ['a'], after: ['a', 'b'] },
    { path: 'effects.0.width', before: 1, after: 2 },
    { path: 'effects.1', before: undefined, after: { type: 'flip' } },
    { path: 'label', before: 'A', after: undefined },
  ]);
});

it('lists the first objects of a list one by one', () => {
  const after = { hosts: ['a'], effects: [{ type: 'scale' }, { type: 'flip' }] };
  expect(differences({ hosts: [], effects: [] }, after)).toEqual([
    { path: 'hosts', before: [], after: ['a'] },
    { path: 'effects.0', before: undefined, after: { type: 'scale' } },
    { path: 'effects.1', before: undefined, after: { type: 'flip' } },
  ]);
});

it("lists a new document's effects one by one", () => {
  const found = differences(undefined, { effects: [{ type: 'flip' }, { type: 'blur' }] });
  expect(found.map(({ path }) => path)).toEqual(['effects.0', 'effects.1']);
});

it("lists a new layer's values one by one", () => {
  const found = differences(undefined, {
    values: { name: 'Blog', menu: { home: '/' } },
    fields: {},
  });
  expect(found.map(({ path }) => path)).toEqual(['values.name', 'values.menu', 'fields']);
});

it('finds the same fields in either direction', () => {
  const paths = (a: unknown, b: unknown) => differences(a, b).map(({ path }) => path);
  fc.assert(
    fc.property(fc.jsonValue(), fc.jsonValue(), (a, b) => {
      expect(paths(a, b).sort()).toEqual(paths(b, a).sort());
      expect(paths(a, structuredClone(a))).toEqual([]);
    }),
  );
});
