import { expect, it } from 'vitest';
import { mediaQueryProblem, sizesProblem } from './responsive-syntax';

it.each([
  '100vw',
  'auto, 300px',
  '(min-width: 800px) 50vw, 100vw',
  '(min-width:1290px)1290px,100vw',
  '(min-width: 40em) and (orientation: landscape) calc(50vw - (2 * 1rem)), min(100vw, 37.5rem)',
])('accepts the sizes %s', (text) => expect(sizesProblem(text)).toBeUndefined());

it.each([
  '100%',
  '800',
  'min-width: 800px 50vw',
  '(min-width: 800px)',
  '50vw 100vw',
  '(a 1px',
  ',',
])('refuses the sizes %s', (text) => expect(sizesProblem(text)).toBeDefined());

it.each([
  'print',
  '(max-width: 600px)',
  'all and (min-width: 560px) and (max-width: 850px)',
  'only screen and (400px <= width <= 700px), (orientation: portrait)',
])('accepts the media query %s', (text) => expect(mediaQueryProblem(text)).toBeUndefined());

it.each(['max-width: 600px', '600px', 'mobile', '(max-width: 600px', ')(', '@media (width: 1px)'])(
  'refuses the media query %s',
  (text) => expect(mediaQueryProblem(text)).toBeDefined(),
);
