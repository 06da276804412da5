import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { textEffects } from '@/lib/images/text/text-effects/registry';
import { parseCssColor } from './css-color';
import { cssProperties } from './css-properties';
import { cssValue, editCss } from './edit-css';
import { parseCss } from './parse-css';

const read = (css, variable?) => parseCss(css, { effects: textEffects(), variable });
const comparable = ({ style, problems }) => JSON.stringify([style, problems]);

const declaration = fc
  .constantFrom(...cssProperties)
  .chain(([property, { examples }]) =>
    fc.tuple(fc.constant(property), fc.constantFrom(...examples)),
  );
const sheet = fc.array(declaration);
const spell = (declarations) => declarations.map(([name, value]) => `${name}: ${value};`);

describe('colours', () => {
  test.each([
    ['#DD3333', [221, 51, 51, 1]],
    ['#f80', [255, 136, 0, 1]],
    ['#BBCCEE00', [187, 204, 238, 1]],
    ['#BBCCEE7F', [187, 204, 238, 0]],
    ['RebeccaPurple', [102, 51, 153, 1]],
    ['rgb(1, 2, 3)', [1, 2, 3, 1]],
    ['rgba(1,2,3,.25)', [1, 2, 3, 0.25]],
    ['rgb(100% 0 0 / 50%)', [255, 0, 0, 0.5]],
  ])('%s is %j', (text, [r, g, b, alpha]) => {
    expect(parseCssColor(text)).toEqual({ r, g, b, alpha });
  });

  test('an alpha above 7F is explained, with the rgb() that a browser would mean', () => {
    expect(read('\nfill: #BBCCEECC').problems).toEqual([
      { line: 2, message: expect.stringMatching(/00 is opaque.*rgb\(187 204 238 \/ 0\.8\)/) },
    ]);
  });
});

describe('faults', () => {
  test.each([
    ['font-size: 14', 'needs a unit'],
    ['font-size: 0px', 'above 0'],
    ['font-size: 2em', '"2em"'],
    ['fill: blurple', '"blurple" is not a colour'],
    ['fill: rgb(300 0 0)', 'not a colour'],
    ['fill: constructor', 'not a colour'],
    ['fill:', 'not a colour'],
    ['opacity: 70', 'from 0 to 1'],
    ['line-height: 20', 'not a line height'],
    ['padding: 1px 2px 3px 4px 5px', 'one to four'],
    ['padding-top: -1px', 'between 0px'],
    ['top: yonder-3px', '"yonder"'],
    ['text-shadow: red 1px', 'not a shadow'],
    ['text-shadow: red 0 0 9999px', 'between 0px and 200px'],
    ['transform: scale(2)', 'not a rotation'],
    ['white-space: wrap', 'pre, normal'],
    ['text-effect: sparkle', 'embedded-underline, gradient'],
    ['text-effect: gradient(red, nope)', '"nope"'],
    ['font-weight: bold', 'font file decides'],
    ['text-shadw: none', 'Did you mean text-shadow'],
    ['_fill: red', 'Unknown property "_fill"'],
    ['constructor: 1', 'Unknown property'],
    ['p { fill: red }', 'declarations only'],
    ['fill: red\nopacity: 1', 'semicolon'],
    ['just words', 'property: value'],
    ['fill: rgb(1 2 3', 'Unclosed bracket'],
  ])('%j is refused at its line', (css, message) => {
    expect(read(`width: 10px;\n/* two */\n${css}`).problems).toEqual([
      { line: 3, message: expect.stringContaining(message) },
    ]);
  });

  test('a source-map comment is only a comment', () => {
    const css = 'fill: red;\n/*# sourceMappingURL=data:application/json;broken,x */';
    expect(read(css).problems).toEqual([]);
  });
});

describe('variables', () => {
  test('wait for a context, and are then read as values', () => {
    expect(read('fill: [var:brand]; text-shadow: [var:brand] 1px 1px').problems).toEqual([]);
    expect(read('fill: [var:brand]', () => '#ff000080').style.fill).toMatchObject({ alpha: 0.502 });
  });

  test('cannot add a declaration, and must exist', () => {
    expect(read('fill: [var:a]', () => 'red; width: 1px').problems).toHaveLength(1);
    expect(read('fill: [var:a]', () => undefined).problems[0].message).toContain('no variable "a"');
  });
});

describe('for any CSS', () => {
  test('spacing, letter case, comments and a pasted BOM change nothing', () => {
    const gap = fc.constantFrom('', ' ', '\n', '\r\n\t', '\u00A0', ' /* a; b: c */ ');
    fc.assert(
      fc.property(sheet, gap, (declarations, between) => {
        const tidy = read(spell(declarations).join('\n'));
        const loud = declarations.map(([name, value]) => `${name} :${value} `.toUpperCase());
        expect(tidy.problems).toEqual([]);
        expect(comparable(read(`\uFEFF${loud.join(`;${between}`)}`))).toBe(comparable(tidy));
      }),
    );
  });

  test('one wrong declaration is the one problem, at its line', () => {
    const wrong = fc.oneof(
      fc.constant('sparkle: 1px;'),
      fc.constantFrom(...cssProperties.keys()).map((name) => `${name}: nonsense;`),
    );
    fc.assert(
      fc.property(sheet, wrong, sheet, (before, bad, after) => {
        const { problems } = read([...spell(before), bad, ...spell(after)].join('\n'));
        expect(problems.map(({ line }) => line)).toEqual([before.length + 1]);
      }),
    );
  });

  test('reading never throws, and names only lines that exist', () => {
    const unit = fc.constantFrom(...':;{}()[]"/*\\@#%\n -.0', 'fill', 'top', 'px', 'rgb(', '[var:');
    fc.assert(
      fc.property(fc.oneof(fc.string(), fc.string({ unit, size: 'medium' })), (css) =>
        read(css).problems.every(({ line }) => line >= 1 && line <= css.split('\n').length),
      ),
      { numRuns: 500 },
    );
  });

  test('editing one property sets it and leaves the others and the comments', () => {
    const joint = fc.constantFrom('\n', ' ', '\n  ');
    fc.assert(
      fc.property(sheet, declaration, joint, fc.boolean(), (declarations, change, by, remove) => {
        const [name, value] = [change[0], remove ? undefined : change[1]];
        const css = `/* kept */${by}${spell(declarations).join(by).replace(/;$/, '')}`;
        const edited = editCss(css, { [name]: value });
        expect(read(edited).problems).toEqual([]);
        expect(edited).toContain('/* kept */');
        for (const each of new Set([name, ...declarations.map(([property]) => property)])) {
          expect(cssValue(edited, each)).toBe(each === name ? value : cssValue(css, each));
        }
      }),
    );
  });
});

test('an edit keeps the layout of the text', () => {
  const css = 'fill: [var:brand]; /* ours */\n  top: 1px;\n  width: 5px';
  expect(editCss(css, { top: undefined, fill: 'red', left: '2px' })).toBe(
    'fill: red; /* ours */\n  width: 5px;\nleft: 2px;',
  );
});
