import fc from 'fast-check';
import { expect, it } from 'vitest';
import { revertFields } from './revert-fields';

const settings = { seed: 20261224, numRuns: 500 };
const json = fc.jsonValue({ maxDepth: 3 }).map((value) => JSON.parse(JSON.stringify(value)));
const undo = (before, after, current, atomic?) => revertFields({ before, after, current }, atomic);

it('gives the earlier document where nothing has changed since, and when undone twice', () => {
  fc.assert(
    fc.property(json, json, (before, after) => {
      for (const current of [after, before]) {
        expect(undo(before, after, current)).toEqual({ result: before, conflicts: [] });
      }
    }),
    settings,
  );
});

it('touches only the fields of the change, and reports each that was changed again', () => {
  const keys = ['a', 'b', 'c', 'constructor'];
  const edits = fc.dictionary(fc.constantFrom(...keys), fc.constantFrom(1, 2, 3, undefined));
  const edited = (base, edit) => JSON.parse(JSON.stringify({ ...base, ...edit }));
  const read = (record, key) => (Object.hasOwn(record, key) ? record[key] : undefined);
  fc.assert(
    fc.property(edits, edits, edits, (start, change, later) => {
      const before = edited({}, start);
      const after = edited(before, change);
      const current = edited(after, later);
      const { result, conflicts } = undo({ v: before }, { v: after }, { v: current });
      for (const key of keys) {
        const [was, became, is] = [before, after, current].map((each) => read(each, key));
        expect(read(result.v, key)).toBe(was === became ? is : was);
        const isConflict = was !== became && is !== became && is !== was;
        expect(conflicts.some(({ path }) => path[1] === key)).toBe(isConflict);
      }
    }),
    settings,
  );
});

it('takes back what a change did to a list of names, and nothing that others did', () => {
  const names = fc.subarray([...'abcdefg']);
  fc.assert(
    fc.property(names, names, names, (before, after, current) => {
      const { result, conflicts } = undo(before, after, current);
      const expected = [...'abcdefg'].filter((name) =>
        (before.includes(name) === after.includes(name) ? current : before).includes(name),
      );
      expect([result.toSorted(), conflicts]).toEqual([expected, []]);
    }),
    settings,
  );
});

const [scale, crop, blur] = ['scale', 'crop', 'blur'].map((type) => ({
  type,
  width: 1,
  height: 1,
}));

it('puts a removed item back beside its neighbour', () => {
  const { result } = undo([scale, crop, blur], [scale, blur], [{ type: 'flip' }, scale, blur]);
  expect(result).toEqual([{ type: 'flip' }, scale, crop, blur]);
});

it('follows an item that has moved, or was edited in another field', () => {
  const wide = { ...scale, width: 2 };
  expect(undo([scale, crop], [wide, crop], [crop, wide]).result).toEqual([crop, scale]);
  expect(undo([scale], [wide], [blur, { ...wide, height: 5 }])).toEqual({
    result: [blur, { ...scale, height: 5 }],
    conflicts: [],
  });
});

it('reports an added item that was edited since, and an edited one that was removed', () => {
  expect(undo([scale], [scale, crop], [scale, { ...crop, width: 9 }])).toMatchObject({
    result: [scale],
    conflicts: [{ path: ['1'] }],
  });
  expect(undo([scale, crop], [scale, { ...crop, width: 9 }], [scale])).toMatchObject({
    result: [scale, crop],
    conflicts: [{ current: undefined, restored: crop }],
  });
});

it('never mixes two versions of one value', () => {
  const points = [0, 1, 2].map((n) => ({ point: { x: Math.min(n, 1), y: n > 1 ? 1 : 0 } }));
  expect(undo(...points, /^point$/)).toMatchObject({
    result: points[0],
    conflicts: [{ path: ['point'] }],
  });
});
