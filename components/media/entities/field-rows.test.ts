import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fromRows, toRows } from './field-rows';

it('gives back every value that a CMS pushed, with its type', () => {
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0);
  const plain = fc.oneof(fc.string(), number, fc.boolean(), fc.constant(null));
  const fields = fc.dictionary(fc.stringMatching(/^[a-z]{1,8}$/), fc.oneof(plain, fc.array(plain)));
  const property = fc.property(fields, (given) => {
    expect(fromRows(toRows(given))).toEqual({ fields: given, errors: [] });
  });
  fc.assert(property, { seed: 4 });
});

it('reads a typed number, drops a blank row, and names the rows that are wrong', () => {
  const { fields, errors } = fromRows([
    { name: ' price ', kind: 'number', text: '1,5' },
    { name: '', kind: 'text', text: '' },
    { name: 'price', kind: 'text', text: 'again' },
    { name: 'tags', kind: 'json', text: '[a' },
  ]);
  expect(fields).toEqual({ price: 1.5 });
  expect(errors.map(({ path }) => path)).toEqual(['fields.2', 'fields.3']);
});
