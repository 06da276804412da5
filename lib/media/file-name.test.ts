import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cleanFileName, withSuffix } from './file-name';
import { parseUri, pathToUri, uriToPath } from './uri';

describe('file names', () => {
  it.each(['Año #1 (50% + más).JPG', '写真.png', 'photo', '.htaccess', 'a%20b?.txt'])(
    'keeps %s as it is',
    (name) => expect(cleanFileName(name)).toBe(name),
  );

  it.each([
    ['C:\\Users\\me\\a.jpg', 'a.jpg'],
    ['../../a.jpg', 'a.jpg'],
    ['An\u0303o.jpg', 'Año.jpg'],
    [' a\r\n\0b.txt ', 'ab.txt'],
    ['a\u202egpj.exe', 'agpj.exe'],
    ['..', 'file'],
    ['', 'file'],
  ])('cleans %j', (given, name) => expect(cleanFileName(given)).toBe(name));

  it('shortens a long name between characters and keeps its extension', () => {
    expect(cleanFileName(`${'写'.repeat(300)}.png`)).toBe(`${'写'.repeat(78)}.png`);
  });

  it.each([
    ['photo.jpg', 'photo_2.jpg'],
    ['photo', 'photo_2'],
    ['site.tar.gz', 'site_2.tar.gz'],
    ['.env', '.env_2'],
  ])('puts the suffix of %s before the extension', (name, expected) => {
    expect(withSuffix(name, 2)).toBe(expected);
  });

  it('makes of any name a URI that comes back unchanged from a URL', () => {
    const names = fc.oneof(fc.string({ unit: 'binary' }), fc.stringMatching(/^[ .%#?+/\\a]{0,8}$/));
    fc.assert(
      fc.property(names, (given) => {
        const uri = `public://${cleanFileName(given)}`;
        const { pathname } = new URL(`http://localhost/${uriToPath(uri)}`);
        expect(pathToUri(pathname.slice(1))).toBe(uri);
      }),
      { numRuns: 500 },
    );
  });
});

describe('URIs', () => {
  it('forgives the case of the scheme and doubled slashes', () => {
    expect(parseUri(' PUBLIC:///a//B.jpg')).toEqual({ scheme: 'public', target: 'a/B.jpg' });
  });

  it.each([
    ['public://../a', 'leave its root'],
    ['public://a/./b', 'leave its root'],
    ['public://a\\..\\b', 'backslash'],
    ['public://a\0b', 'control character'],
    ['public://', 'names no file'],
    ['public://a/', 'names no file'],
    ['/var/a.jpg', 'scheme://target'],
    [`public://${'a'.repeat(2000)}`, 'longer than'],
  ])('refuses unusable URI %#', (uri, reason) => expect(() => parseUri(uri)).toThrow(reason));

  it('refuses a path whose way out, or whose escape, shows only after decoding', () => {
    expect(() => pathToUri('public/%2e%2e%2fa')).toThrow('leave its root');
    expect(() => pathToUri('public/50%')).toThrow('percent-escape');
  });
});
