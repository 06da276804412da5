import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toYaml } from '@/lib/transfer/export-format';
import { recognise } from './recognise';
import { findUnknown, toJson } from './tree';
import { describeUnreadable, isUnreadableFile } from './unreadable-file';

function finish(steps) {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

function read(content, file = 'f') {
  try {
    const { found, problems } = finish(recognise(Buffer.from(content), file));
    const problem = problems.map((each) => describeUnreadable('f', each)).join(' ');
    return { data: found[0] && toJson(found[0].fields), found, problem };
  } catch (error) {
    if (!isUnreadableFile(error)) throw error;
    return { problem: describeUnreadable('f', error) };
  }
}

const hook = (body) => `<?php\nfunction shop_oauth2_clients() {\n${body}\n}\n`;

const data = { backlot: 1, styles: { a: { label: 'Año\nnuevo' } } };
const clean = {
  YAML: 'backlot: 1\nstyles:\n  a:\n    label: |-\n      Año\n      nuevo\n',
  JSON: JSON.stringify(data, null, '\t'),
  PHP: hook("return array('backlot' => 1, 'styles' => ['a' => ['label' => 'Año\nnuevo']]);"),
};

describe.each(Object.entries(clean))('%s', (_format, text) => {
  test.each([
    ['as it is', text],
    ['with a byte-order mark', `\ufeff${text}`],
    ['with CRLF', text.replaceAll('\n', '\r\n')],
    ['with CR', text.replaceAll('\n', '\r')],
    ['in UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['in big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['in UTF-16 without a mark', Buffer.from(text, 'utf16le')],
  ])('reads the same %s', (_variant, content) => {
    expect(read(content)).toMatchObject({ data, problem: '' });
  });

  test('in a Windows code page is refused at its first such line', () => {
    const line = text.split('\n').findIndex((each) => each.includes('ñ')) + 1;
    expect(read(Buffer.from(text, 'latin1')).problem).toMatch(
      `f, line ${line}: This line is not UTF-8`,
    );
  });
});

const laughs = Array.from(
  { length: 9 },
  (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n},`.repeat(9)}]`,
);

test.each([
  ['tabs', 'backlot: 1\nstyles:\n\ta: {}\n', /line 3: .*spaces, not tabs/],
  ['no-break spaces', 'backlot: 1\nstyles:\n\u00a0\u00a0a: {}\n', /line 3: .*no-break spaces/],
  [
    'a key given twice',
    'backlot: 1\nstyles: {}\nstyles: {}\n',
    /line 3: .*"styles" is given twice/,
  ],
  ['JSON without a comma', '{\n"backlot": 1\n"styles": {}}', /line [23]: This is not valid JSON/],
  ['a no-break space after a key', 'backlot:\u00a01\nstyles: {}\n', /line 1: .*no-break spaces/],
  ['a Markdown fence', '```yaml\nbacklot: 1\n```\n', /line 1: .*Remove the ```/],
  ['a comment in JSON', '// Styles\n{\n"backlot": 1}', /line 1: .*Comments start with #/],
  ['too many values', `[${'1,'.repeat(300_000)}]`, /more than 250000 values/],
  ['nothing', ' \n', /empty/],
  ['deep brackets', '['.repeat(1_000_000), /line 1: .*64 levels/],
  ['deep blocks', '- '.repeat(500_000), /64 levels/],
  ['aliases that multiply', ['a0: &a0 x', ...laughs].join('\n'), /aliases cannot be expanded/],
  ['an alias of itself', 'backlot: &a [*a]', /64 levels/],
  ['too many aliases', `a: &a x\nb: [${'*a,'.repeat(101)}]`, /line 2: .*100 aliases/],
  ['too many bytes', 'a'.repeat(8 * 2 ** 20 + 1), /limit of 8 MB/],
  ['broken PHP', hook('$a = array(\n1 2);'), /line 4: This is not valid PHP/],
  ['deep PHP', hook(`return ${'['.repeat(100_000)};`), /nested too deeply/],
  ['PHP arrays that double', hook(`$a = [1];${'$a = [$a, $a];'.repeat(60)}`), /expands/],
  ['PHP strings that double', hook(`$a = 'x';${'$a .= $a;'.repeat(60)}`), /expands/],
])('a file with %s is refused, naming the cause', (_what, content, message) => {
  expect(read(content).problem).toMatch(message);
});

test('anchors, merge keys and several documents are read', () => {
  const { found } = read(
    'backlot: 1\na: &a {x: 1}\nb: {<<: *a, z: 2}\n---\nname: s\neffects: {}\n',
  );
  expect(toJson(found[0].fields).b).toEqual({ x: 1, z: 2 });
  expect(found.map(({ format }) => format)).toEqual(['backlot', 'image.style']);
});

test('whatever is exported is read back the same', () => {
  const awkward = fc.constantFrom(...'\n\r\t #:-\'"\\|>a0.~<\u0085\u00a0\u2028\ufeff\u001a');
  const text = fc.oneof(
    fc.string({ unit: awkward }),
    fc.string({ unit: 'binary' }),
    fc.constantFrom('no', '<<', '010', '__proto__'),
  );
  const value = fc.oneof(text, fc.dictionary(text, text), fc.jsonValue({ maxDepth: 3 }));
  fc.assert(
    fc.property(value, (given) => {
      const whole = JSON.stringify({ backlot: 1, given });
      expect(JSON.stringify(read(toYaml(JSON.parse(whole))).data)).toBe(whole);
    }),
    { seed: 7, numRuns: 600 },
  );
});

describe('PHP', () => {
  test('literals, arrays, variables, concatenation and t() are worked out', () => {
    const body = `
      $host = 'https://id' . '.example.org';
      $base = array('n' => -1.5, 'on' => TRUE, 'none' => NULL, 'hex' => 0x10);
      $all['a'] = $base + array('n' => 2, 'url' => "$host/token\\t{$base['hex']}");
      $all['a']['on'] = FALSE;
      $all['b'] = (object) $base;
      $all['list'][] = t('Style @name', array('@name' => 'x'));
      $all['list'][] = 'it\\'s \\n';
      t('Listed for translators');
      return $all;`;
    const base = { n: -1.5, on: true, none: null, hex: 16 };
    expect(read(hook(body))).toMatchObject({
      problem: '',
      data: {
        a: { ...base, on: false, url: 'https://id.example.org/token\t16' },
        b: base,
        list: ['Style x', "it's \\n"],
      },
    });
  });

  test('long numbers keep their digits, bytes make letters, and a placeholder may start a word', () => {
    const body = `return array('id' => 10153231379946729, 'name' => "caf\\xC3\\xA9",
      'pass' => t('@count-day pass', array('@count' => 3, '@c' => 0)));`;
    expect(read(hook(body)).data).toEqual({
      id: '10153231379946729',
      name: 'café',
      pass: '3-day pass',
    });
  });

  test.each([
    ['shop.module', ''],
    ['node.tpl.php', '<p class="a: b"><?php print $x; ?>: c</p>'],
  ])("a feature's %s holds nothing, and is not taken for broken YAML", (file, text) => {
    expect(read(text, file)).toMatchObject({ found: [], problem: '' });
  });

  test('a call is not run, and its value is unknown', () => {
    const { found } = read(hook("return ['a' => 'x' . variable_get('y')];"));
    expect(findUnknown(found[0].fields).message).toMatch('Line 3 has a call of variable_get');
  });

  test('a condition is reported, and what it sets is not taken from before it', () => {
    const { found, problem } = read(hook("$a = 1;\nif (f()) { $a = 2; }\nreturn ['a' => $a];"));
    expect(problem).toMatch('line 4: This has a statement "if"');
    expect(findUnknown(found[0].fields)).toBeDefined();
  });

  test('a hook is found in prose, but not in a comment', () => {
    const code = "function a_oauth2_clients() {\n  return ['x' => \"}{$y}\", 'z' => '}'];\n}";
    expect(read(`Here's how: do\n${code}\nand that's all.`).data).toEqual({ x: null, z: '}' });
    expect(read(`<?php\n/*\n${code}\n*/`).found).toEqual([]);
  });
});
