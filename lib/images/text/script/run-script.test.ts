import { afterAll, describe, expect, test } from 'vitest';
import { endIdleSandboxes, runScript } from './run-script';

const run = (script, input = {}) => runScript({ script, inputJson: JSON.stringify(input) });

afterAll(endIdleSandboxes);

test.each([
  ['return `${image.width} px`', '800 px'],
  ['return 6 * 7', '42'],
  ['return null', ''],
  ['// nothing', ''],
  ['return image.height > 0 && "never"', ''],
  ['return new Uint8Array(24e6).length', '24000000'],
])('%j gives %j', async (script, text) => {
  expect(await run(script, { image: { width: 800 } })).toBe(text);
});

describe('a script that goes wrong ends in a clear error, and the next one runs', () => {
  test.each([
    ['const a = 1;\nfor (;;) {}', /time limit of 250 ms/],
    ['for (;;) try { for (;;) {} } catch {}', /time limit/],
    ['for(;;) "x".repeat(4e6)', /time limit/],
    ['const all = [];\nfor (;;) all.push(new Uint8Array(1e6))', /Line 2: .*memory limit of 32 MB/],
    ['return new Uint8Array(40e6).length', /memory limit/],
    ['\n\nconst f = () => f(); f()', /Line 3: .*stack overflow/],
    ['return process.env.HOME', /Line 1: .*'process' is not defined.*no access/],
    ['\nreturn require("node:fs")', /Line 2: .*'require' is not defined/],
    ['return (() => {}).constructor("return process")()', /'process' is not defined/],
    ['return import("node:fs")', /not a promise/],
    ['let a = 1;\nlet b = ;', /Line 2: SyntaxError/],
    ['\nreturn file.alt', /Line 2: TypeError/],
    ['throw { price: 0 }', /It threw: {"price":0}/],
    ['return { a: 1 }', /not an object/],
  ])('%j', async (script, message) => {
    await expect(run(script, { file: null })).rejects.toMatchObject({
      code: 'script_failed',
      message: expect.stringMatching(message),
    });
    expect(await run('return "well"')).toBe('well');
  });
});

test('a script sees nothing that an earlier one left', async () => {
  await run('globalThis.left = 1; String.prototype.left = 2');
  expect(await run('return typeof left + typeof "".left')).toBe('undefinedundefined');
});

test('a script is answered while another never ends', async () => {
  await Promise.all([run('return 1'), run('return 2')]);
  const order = [];
  await Promise.all([
    run('for (;;) {}').catch(() => order.push('endless')),
    run('return 1').then(() => order.push('quick')),
  ]);
  expect(order).toEqual(['quick', 'endless']);
});

test('a stall of the server is not held against a script', async () => {
  const result = run('let n = 0; for (let i = 0; i < 2e5; i++) n++; return n');
  await new Promise((resolve) => setTimeout(resolve, 2));
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 700);
  expect(await result).toBe('200000');
});
