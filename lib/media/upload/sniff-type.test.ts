import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import sharp from 'sharp';
import { afterAll, expect, it } from 'vitest';
import { sniffType } from './sniff-type';

const folder = await mkdtemp(path.join(tmpdir(), 'backlot-sniff-'));
afterAll(() => rm(folder, { recursive: true }));

const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="4" height="4"/>';
const doctype = '<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd"';
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const png = await sharp({ create: { width: 2, height: 2, channels: 3, background: 'red' } })
  .png()
  .toBuffer();

it.each([
  ['a PNG named .jpg', 'a.jpg', png, 'image/png'],
  ['a PNG without an extension', 'photo', png, 'image/png'],
  ['a bare SVG', 'a.txt', svg, 'image/svg+xml'],
  ['an SVG with a DOCTYPE', 'a', `<?xml version="1.0"?>\r\n${doctype}>\r\n${svg}`, 'image/svg+xml'],
  [
    'an SVG with a comment and entities',
    'a',
    `\ufeff<!-- <html> -->${doctype} [<!ENTITY a "b">]>${svg}`,
    'image/svg+xml',
  ],
  ['an SVG in UTF-16', 'a.svg', utf16(svg), 'image/svg+xml'],
  ['HTML that holds an SVG', 'a.svg', `<!doctype html><html>${svg}</html>`, 'text/html'],
  ['HTML named .png', 'a.png', '<script>alert(1)</script>', 'text/html'],
  ['text named .svg', 'a.svg', 'hello', 'text/plain'],
  ['text named .jpg', 'a.jpg', 'hello', 'text/plain'],
  ['XML', 'a', '<?xml version="1.0"?><feed/>', 'application/xml'],
  ['CSV that starts like a bitmap', 'a.csv', 'BMW,2020\r\nAudi,2021\r\n', 'text/csv'],
  ['CSV in UTF-16', 'a.csv', utf16('a;b\r\n1;2\r\n'), 'text/csv'],
  ['CSV in Windows-1252', 'a.csv', Buffer.from('año,más\n1,2\n', 'latin1'), 'text/csv'],
  ['CSV without an extension', 'data', 'a,b\n"1,5",2\n', 'text/csv'],
  ['CSV with a line of spaces', 'data', 'a,b\n  \n1,2\n', 'text/csv'],
  ["CSV with Excel's separator line", 'data', 'sep=;\r\na;b;c\r\n1;2;3\r\n', 'text/csv'],
  ['CSV under a title', 'data', `Sales\nAs of May\n\n${'a,b,c\n'.repeat(4)}`, 'text/csv'],
  ['prose with commas', 'data', 'Dear all\nIt rained.\nWell, then\nYours, Me\n', 'text/plain'],
  ['long JSON', 'data', JSON.stringify(Array(9000).fill({ a: 1234 })), 'application/json'],
  ['a table with tabs', 'data', 'a\tb\n1\t2\n', 'text/tab-separated-values'],
  ['JSON without an extension', 'data', '{"a": [1, 2]}', 'application/json'],
  ['Markdown', 'a.md', '<div>Hi</div>\n\n# Title', 'text/markdown'],
  ['a PDF that is all text', 'a', '%PDF-1.4\n%%EOF\n', 'application/pdf'],
  ['unknown bytes named .mp4', 'a.mp4', Buffer.from([7, 0, 9, 1, 3]), 'application/octet-stream'],
])('recognises %s', async (_what, name, content, mimetype) => {
  const file = path.join(folder, 'upload');
  await writeFile(file, content);
  expect(await sniffType(file, name)).toBe(mimetype);
});
