import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromBase58, linkTarget, pageUrl, parseTarget, toBase58 } from './link';
import { parseLink, parseStartTime } from './parse-link';

const id = 'aB3_dE-6gH9';
const uriOf = (text) => {
  const link = parseLink(text);
  return link && `${link.provider}://${linkTarget(link)}`;
};

describe('pasted links', () => {
  it.each([
    `https://www.youtube.com/watch?v=${id}`,
    `http://youtube.com/watch?feature=share&v=${id}&list=PL1`,
    `  HTTPS://M.YouTube.com/watch?v=${id}\n`,
    `youtu.be/${id}?si=abc`,
    `https://www.youtube.com/embed/${id}`,
    `https://www.youtube.com/shorts/${id}/`,
    `https://www.youtube.com/live/${id}?feature=share`,
    `//www.youtube-nocookie.com/embed/${id}`,
    `<iframe width="560" src="https://www.youtube.com/embed/${id}?rel=0" allowfullscreen></iframe>`,
    `<object><param name="movie" value="http://www.youtube.com/v/${id}&hl=en"></param></object>`,
  ])('finds the YouTube video in %s', (text) => {
    expect(uriOf(text)).toBe(`youtube://${id}`);
  });

  it.each([
    [`https://youtu.be/${id}?t=90`, 90],
    [`https://www.youtube.com/watch?v=${id}&t=1m30s`, 90],
    [`https://www.youtube.com/watch?v=${id}#t=1h2m3s`, 3723],
    [`<iframe src='https://www.youtube.com/embed/${id}?rel=0&amp;start=45'></iframe>`, 45],
    [`https://youtu.be/${id}?t=soon`, undefined],
    ['https://vimeo.com/123#t=1m5s', 65],
  ])('reads the start time of %s', (text, start) => {
    expect(parseLink(text)).toBeDefined();
    expect(parseLink(text).start).toBe(start);
  });

  it.each([
    ['https://vimeo.com/7654321', undefined],
    ['https://vimeo.com/channels/picks/7654321', undefined],
    ['https://vimeo.com/groups/42/videos/7654321', undefined],
    ['https://player.vimeo.com/video/7654321?badge=0', undefined],
    ['https://vimeo.com/7654321/abcdef1234?share=copy', 'abcdef1234'],
    ['https://player.vimeo.com/video/7654321?h=abcdef1234', 'abcdef1234'],
    ['https://player.vimeo.com/video/7654321?h="><b>', undefined],
  ])('finds the Vimeo video and its unlisted hash in %s', (text, hash) => {
    expect(parseLink(text)).toEqual({ provider: 'vimeo', kind: 'video', id: '7654321', hash });
  });

  it.each([
    ['https://www.flickr.com/photos/gallery/2341623661/', 'gallery/2341623661'],
    ['https://flickr.com/photos/123%40N00/2341623661/in/album-721/', '123@N00/2341623661'],
    ['https://www.flickr.com/photos/gallery/sets/72157600000000001/', 'photoset/72157600000000001'],
    [
      'https://www.flickr.com/photos/gallery/albums/72157600000000001',
      'photoset/72157600000000001',
    ],
    ['https://flic.kr/p/4yVr8K', 'photo/2341623661'],
    [
      '<a data-flickr-embed="true" href="https://www.flickr.com/photos/gallery/99/"><img src="https://live.staticflickr.com/1/99_a.jpg"></a>',
      'gallery/99',
    ],
  ])('finds the Flickr item in %s', (text, target) => {
    expect(uriOf(text)).toBe(`flickr://${target}`);
  });

  it.each([
    'https://www.youtube.com/embed/videoseries?list=PL123',
    'https://www.youtube.com/embed/live_stream?channel=UC1',
    'https://www.youtube.com/watch?v=short',
    'https://www.youtube.com/playlist?list=PL123',
    `https://youtube.com.example.org/watch?v=${id}`,
    `https://notyoutube.com/watch?v=${id}`,
    `https://youtube.com@example.org/watch?v=${id}`,
    `https://example.org/?next=https://youtu.be/${id}`,
    `https://youtu.be:8443/${id}`,
    `javascript://youtu.be/${id}`,
    'https://vimeo.com/channels/123',
    'https://vimeo.com/showcase/123',
    'https://www.flickr.com/photos/gallery/',
    'https://www.flickr.com/photos/tags/2024',
    'https://flic.kr/p/0OIl',
    '',
  ])('finds nothing in %s', (text) => {
    expect(parseLink(text)).toBeUndefined();
  });

  it('gives an id that is safe in a URL, or nothing, whatever follows the host', () => {
    const host = fc.constantFrom('youtu.be/', 'vimeo.com/', 'flickr.com/photos/', 'flic.kr/p/');
    const rest = fc.oneof(fc.string({ unit: 'binary' }), fc.stringMatching(/^[\w/"<?=&]{0,16}$/));
    fc.assert(
      fc.property(host, rest, (start, end) => {
        expect(parseLink(start + end)?.id ?? 'none').toMatch(/^[\w-]+$/);
      }),
    );
  });

  it('reads the same time from seconds and from h, m and s', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 99_999 }), (total) => {
        const [h, m, s] = [Math.floor(total / 3600), Math.floor(total / 60) % 60, total % 60];
        expect(parseStartTime(`${h}h${m}m${s}s`)).toBe(total);
        expect(parseStartTime(String(total))).toBe(total);
      }),
    );
  });
});

describe('provider URIs', () => {
  it.each([
    ['youtube', `v/${id}`, id],
    ['vimeo', 'v/123', '123'],
    ['flickr', 'u/123@N00/p/456', '123@N00/456'],
    ['flickr', 'u/gallery/s/456', 'photoset/456'],
  ])("respells Drupal's %s://%s", (provider, target, expected) => {
    expect(linkTarget(parseTarget(provider, target))).toBe(expected);
  });

  it('keeps every digit of a Flickr id through base58 and the page link', () => {
    fc.assert(
      fc.property(fc.bigInt({ min: 1n, max: 10n ** 19n }), (number) => {
        expect(fromBase58(toBase58(String(number)))).toBe(String(number));
        const link = { provider: 'flickr', kind: 'set', id: String(number) };
        expect(parseLink(pageUrl(link))).toEqual(link);
      }),
    );
  });
});
