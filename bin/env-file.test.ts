import fs from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { unknownSettings } from '@/lib/platform/environment';
import { parseEnvFile } from './env-file';
// Its imports declare every setting, as they do for the command.
import './with-backlot';

const read = (text: string, alreadySet = {}) => parseEnvFile(Buffer.from(text), alreadySet);

it('reads every setting, however the file is indented or its lines end', () => {
  const space = fc.constantFrom('', ' ', '  ', '\t', '\u00a0');
  const filler = fc.constantFrom('', '# A=comment', "# it's");
  const ending = fc.constantFrom('\n', '\r\n', '\r', '\r\r\n');
  const layout = fc.array(fc.tuple(space, space, filler, ending), { minLength: 1 });
  fc.assert(
    fc.property(layout, (lines) => {
      const text = lines.map(
        ([a, b, between, end], n) => `${a}N${n}${b}=${a}v ${n}${b}${end}${b}${between}${end}`,
      );
      const expected = Object.fromEntries(lines.map((_, n) => [`N${n}`, `v ${n}`]));
      expect(read(text.join(''))).toEqual(expected);
    }),
  );
});

it.each([
  ['A=value # comment', 'value'],
  ['A=value\t#comment # more', 'value'],
  ['A= # comment', ''],
  ['A=', ''],
  ['export A=b=c==', 'b=c=='],
  ['A=first\nA=last', 'last'],
  ['A=it\'s "so" $HOME \\n', 'it\'s "so" $HOME \\n'],
  ['A = " a # b " # comment', ' a # b '],
  ['A="a#b"#comment', 'a#b'],
  ['A="a\\nb\\"', 'a\nb\\'],
  ["A='a\\nb'", 'a\\nb'],
  ['A=`\'a\' "b"`', '\'a\' "b"'],
  ['A="one\r\n\r\n# two\r\nthree=="', 'one\n\n# two\nthree=='],
])('reads %j', (text, value) => {
  expect(read(`${text}\nB=next`)).toEqual({ A: value, B: 'next' });
});

it('reads UTF-8 and UTF-16, with or without a byte-order mark', () => {
  for (const text of ['A=żółć\r\n', '\uFEFFA=żółć\r\n']) {
    const utf16 = () => Buffer.from(text, 'utf16le');
    for (const bytes of [Buffer.from(text), utf16(), utf16().swap16()]) {
      expect(parseEnvFile(bytes)).toEqual({ A: 'żółć' });
    }
  }
});

it('refuses another encoding in a value, and not in a comment', () => {
  expect(parseEnvFile(Buffer.from('A=1 # café', 'latin1'))).toEqual({ A: '1' });
  expect(() => parseEnvFile(Buffer.from('A=café', 'latin1'))).toThrow('Save the file as UTF-8');
});

it.each([
  ['BACKLOT_ADMIN_PASSWORD=hidden-long-word#tail', /has a #\. Quote the value/],
  ['CRM_SECRET=#hidden', /CRM_SECRET has a #/],
  ['hidden', /NAME=value/],
  ['BACKLOT_SECRET: hidden', /NAME=value/],
  ['A="hidden', /A is not closed/],
  ['A="hidden\nB="b"', /A is not closed/],
  ['A="hidden\nBACKLOT_DATA_DIR=real"', /A is not closed/],
  ['A="hidden\\"more"', /after its closing quote/],
  ['A=“hidden”', /curly quotes/],
])('names the line, and not the value, of %j', (text, message) => {
  const attempt = () => read(`FIRST="1\n2"\n${text}\nLAST=1`);
  expect(attempt).toThrow(message);
  expect(attempt).toThrow(/^Line 3 of \.env: (?!.*hidden)/);
});

it('takes a # for a comment in a setting that cannot hold one', () => {
  expect(read('PORT=4000#web\nBACKLOT_LOG_LEVEL=warn#quiet')).toEqual({
    PORT: '4000',
    BACKLOT_LOG_LEVEL: 'warn',
  });
});

it('leaves alone what the environment has set', () => {
  expect(read('A=in#doubt\nB="b"\nC=c', { A: 'a', B: '' })).toEqual({ C: 'c' });
});

it('finds the BACKLOT_ names that nothing reads', () => {
  const variables = {
    BACKLOT_DATADIR: 'real',
    backlot_url: 'https://example.org',
    BACKLOT_DATA_DIR: 'real',
    BACKLOT_API_KEY: 'of an app',
    BACKLOT_PORT: 'tcp://127.0.0.1:3000',
    BACKLOT_SERVICE_HOST: '127.0.0.1',
    OTHER: '1',
  };
  expect(unknownSettings(variables)).toEqual(['BACKLOT_DATADIR', 'backlot_url']);
});

it('knows every setting that the manual names', () => {
  const pages = fs.readdirSync('docs').filter((name) => name.endsWith('.md'));
  const manual = pages.map((name) => fs.readFileSync(`docs/${name}`, 'utf8')).join('\n');
  const names = manual.match(/\bBACKLOT_\w*[A-Z]\b/g);
  expect(unknownSettings(Object.fromEntries(names.map((name) => [name, '1'])))).toEqual([]);
});
