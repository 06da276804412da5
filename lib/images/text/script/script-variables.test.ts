import { expect, test } from 'vitest';
import { styleKind } from '@/lib/images/styles/style-kind';
import { variablesInScript } from './script-variables';

test.each([
  ['return variables.slogan.toUpperCase()', ['slogan']],
  ['return `${variables?.a} ${variables\n  .b} ${variables.a}`', ['a', 'b']],
  ['return variables["site-name"] + variables?.[`x`]', ['site-name', 'x']],
  ["const { a, 'b-c': b, d = variables.e, } = variables; return a", ['a', 'b-c', 'd', 'e']],
  ['const { length } = variables.list; return length', ['list']],
  ['// was variables.old, of all variables\nreturn "this " + myvariables.x', []],
])('%j reads exactly %j', (script, names) => {
  expect(variablesInScript(script)).toEqual({ names, uncertain: false });
});

test.each([
  'return variables["slogan_" + context.language]',
  'return variables[`slogan_${context.language}`]',
  'const all = variables; return all.slogan',
  'const { a, ...others } = variables; return others.b',
  'const { [name]: a } = variables; return a',
  'return variables.hasOwnProperty("a") ? "yes" : "no"',
  'return globalThis["vari" + "ables"].a',
])('%j may read any variable', (script) => {
  expect(variablesInScript(script).uncertain).toBe(true);
});

test('a style refers to the variables of the scripts that it runs', () => {
  const effects = [
    { type: 'text', source: 'script', script: 'return variables.slogan + variables[file.alt]' },
    { type: 'text', source: 'alt', script: 'return variables.unused' },
  ];
  const reference = { kind: 'variable', path: 'effects.0.script', optional: true, fixed: true };
  expect(styleKind.references({ label: 'Scripted', effects }, 'scripted')).toEqual([
    { ...reference, name: 'slogan' },
    { ...reference, name: '*', uncertain: true },
  ]);
});
