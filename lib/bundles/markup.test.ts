import fc from 'fast-check';
import { expect, it } from 'vitest';
import { element, toHtml } from './markup';

const signs = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'" };
const unescape = (text) => text.replace(/&(amp|lt|gt|quot|#39);/g, (_, name) => signs[name]);

it('keeps any text as text, in an attribute and in content', () => {
  const text = fc.string({ unit: fc.constantFrom(...'<>&"\' =/a;é', '&amp;', '</p>') });
  const check = (given) => {
    const html = toHtml(element('p', { title: given }, given));
    const [, title, content] = /^<p title="([^"<>]*)">([^<>]*)<\/p>$/.exec(html) ?? [];
    expect([unescape(title), unescape(content)]).toEqual([given, given]);
  };
  fc.assert(fc.property(text, check), { seed: 4 });
});

it('nests elements and lists, and leaves out what is absent', () => {
  const img = element('img', { alt: '', width: 0, title: null, hidden: false, ismap: true });
  expect(toHtml(element('p', {}, [img, false, [1, null]], undefined))).toBe(
    '<p><img alt="" width="0" ismap>1</p>',
  );
});

it('escapes a display that gives a plain string', () => {
  expect(toHtml('<b>')).toBe('&lt;b&gt;');
});

it.each(['javascript:alert(1)', ' JavaScript:x', 'java\nscript:x'])('drops the link %j', (href) => {
  expect(toHtml(element('a', { href }, 'x'))).toBe('<a>x</a>');
});

it('refuses the places where escaping would not help', () => {
  expect(() => element('script')).toThrow('"script"');
  expect(() => element('a b')).toThrow('"a b"');
  for (const name of ['onclick', 'srcdoc', 'a="b"']) {
    expect(() => element('iframe', { [name]: 'x' })).toThrow(name);
  }
});
