import fc from 'fast-check';
import { expect, it } from 'vitest';
import { PatchedMap } from './patched-map';

it('holds what a plain map would, and leaves every earlier copy as it was', () => {
  const keys = Array.from({ length: 30 }, (_, index) => `key${index}`);
  const change = fc.tuple(fc.constantFrom(...keys), fc.option(fc.record({ n: fc.nat() })));
  fc.assert(
    fc.property(fc.array(fc.array(change, { maxLength: 3 }), { size: 'large' }), (steps) => {
      const copies = [[new PatchedMap(), new Map()]];
      for (const changes of steps) {
        const [patched, plain] = copies.at(-1);
        const expected = [...new Map([...plain, ...changes])].filter(([, value]) => value);
        copies.push([patched.with(changes), new Map(expected)]);
      }
      for (const [patched, plain] of copies) {
        expect(patched.toMap()).toEqual(plain);
        expect(keys.map((key) => patched.get(key))).toEqual(keys.map((key) => plain.get(key)));
      }
    }),
    { seed: 1, numRuns: 20 },
  );
});
