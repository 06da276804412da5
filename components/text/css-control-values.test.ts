import { expect, test } from 'vitest';
import { parseCss } from '@/lib/images/text/css/parse-css';
import { placeText } from '@/lib/images/text/place-text';
import { cssSections } from './css-control-list';
import { readControl, writeControl } from './css-control-values';

const controls = Object.values(cssSections).flat();
const control = (name) => controls.find(({ property }) => property === name);

test.each([
  ['', 'font-size', ' 1,5 ', 'font-size: 1.5px;'],
  ['/* mine */\ncolor: red;', 'fill', 'FFF', '/* mine */\nfill: #fff;'],
  ['', 'fill', '#ff000033', 'fill: rgb(255 0 0 / 0.2);'],
  ['', 'fill', '[var:Brand]', 'fill: [var:Brand];'],
  ['', 'width', '33,3 %', 'width: 33.3%;'],
  ['', 'opacity', '0,5', 'opacity: 0.5;'],
  ['', 'transform', '30°', 'transform: rotate(30);'],
  ['', 'transform', '-30', 'transform: rotate(-30);'],
  ['right: 5px;\ntop: 0;', 'left', '10%', 'top: 0;\nleft: 10%;'],
  ['right: 5px;\nleft: 0;', 'left', '', 'right: 5px;'],
  ['left: 5px;\ncenter: 30% 70%;', 'left', '50', 'center: 30% 70%;\nleft: 50px;'],
  ['padding-top: 3px;\ntop: 0;', 'padding', '', 'top: 0;'],
  ['fill: red;\ntop: 0;', 'fill', 'rgb(0 0', 'fill: red;\ntop: 0;'],
  ['top: 0;', 'width', '1px; left: 0', 'top: 0;'],
  ['top: 0;', 'width', '1px /* ', 'top: 0;'],
])('in %j, %s typed as %j gives %j', (css, name, typed, expected) => {
  expect(writeControl(css, control(name), typed)).toBe(expected);
});

test.each([
  ['color: red', 'fill', 'red'],
  ['fill: #FF00007F', 'fill', 'rgb(255 0 0 / 0)'],
  ['transform: rotate(30deg)', 'transform', '30'],
  ['fill: (', 'fill', ''],
  ['left: 5px; center: 30% 70%', 'left', ''],
  ['left: 5px; right: 0', 'left', ''],
  ['center: 30% 70%; left: 5px', 'left', '5px'],
  ['padding-top: 30px; padding-left: 20px', 'padding', '30px 0 0 20px'],
  ['padding: 4px 8px; padding-top: 30px', 'padding', '30px 8px 4px 8px'],
  ['padding-top: 30px; padding: 4px', 'padding', '4px'],
])('%j shows its %s as %j', (css, name, shown) => {
  expect(readControl(css, control(name))).toBe(shown);
});

test('every choice and placeholder of a control is CSS that the renderer reads', () => {
  for (const each of controls) {
    for (const value of each.options ? Object.keys(each.options) : [each.placeholder]) {
      const css = writeControl('', each, value);
      expect(css).toContain(each.property);
      expect(parseCss(css, { effects: [] }).problems, css).toEqual([]);
    }
  }
});

test('a click places text in shares of the image, and the middle attracts it', () => {
  const point = { x: 0.505, y: 1.2 };
  expect(placeText({ type: 'text' }, point)).toEqual({ x: 'center', y: '100%' });
  expect(placeText({ type: 'styled_text', css: 'fill: red;\nbottom: 0;' }, point)).toEqual({
    css: 'fill: red;\ncenter: center 100%;',
  });
});
