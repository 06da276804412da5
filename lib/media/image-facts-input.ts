import { open, readFile } from 'node:fs/promises';
import sharp, { type Sharp, type SharpOptions } from 'sharp';

// libvips' operation cache would hold whole images and open files outside our memory budget.
sharp.cache(false);

/** An image's bytes, or the path of a file that holds them. */
export type ImageInput = Buffer | string;

export async function readPart(input: ImageInput, offset: number, length: number): Promise<Buffer> {
  if (typeof input !== 'string') return input.subarray(offset, offset + length);
  const file = await open(input);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, offset);
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}

export async function readAll(input: ImageInput): Promise<Buffer> {
  return typeof input === 'string' ? readFile(input) : input;
}

/**
 * Opens an image. Truncated and corrupt data fails; the warnings that many cameras' files raise do
 * not. Callers check the pixel limit themselves, so that the error can name it.
 */
export function openImage(input: ImageInput, options: SharpOptions = {}): Sharp {
  return sharp(input, { failOn: 'error', limitInputPixels: false, ...options });
}

function decodeText(bytes: Buffer): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder('utf-16be').decode(bytes);
  const declared = /^\s*<\?xml[^>]*encoding=["'](iso-8859-1|windows-1252|latin1)/i;
  const isLatin = declared.test(bytes.toString('latin1', 0, 200));
  return new TextDecoder(isLatin ? 'latin1' : 'utf-8').decode(bytes);
}

/** Where the first element's name ends, if after any declaration, comments and DOCTYPE it is `svg`. */
function findSvgRoot(text: string): number | undefined {
  const prologue = /\s*(?:<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE[^[>]*(?:\[[^]*?\]\s*)?>)/iy;
  let offset = 0;
  while (prologue.test(text)) offset = prologue.lastIndex;
  const [name] = /^\s*<(?:[\w.-]+:)?svg(?=[\s/>])/.exec(text.slice(offset)) ?? [];
  return name === undefined ? undefined : offset + name.length;
}

export function startsAsSvg(head: Buffer): boolean {
  return findSvgRoot(decodeText(head)) !== undefined;
}

/**
 * An SVG as libvips recognises it: UTF-8, with `<svg` among the first bytes however long the
 * prologue. It is always opened from memory, where it has no folder to load other files from.
 */
export function normaliseSvg(bytes: Buffer): Buffer {
  return Buffer.from(`<!--<svg-->${decodeText(bytes).replace(/^\s*<\?xml\s[^]*?\?>/, '')}`);
}

/** A drawing with neither a view box nor a fixed size would not grow or shrink with its canvas. */
export function withViewBox(svg: Buffer, size: { width: number; height: number }): Buffer {
  const text = svg.toString();
  const root = findSvgRoot(text) ?? 0;
  const [attributes = ''] = /^(?:[^>"']+|"[^"]*"|'[^']*')*/.exec(text.slice(root)) ?? [];
  const fixedSides = attributes.match(/\s(?:width|height)\s*=\s*["']\s*[\d.][^%"']*["']/g);
  if (fixedSides?.length === 2 || /\sviewBox\s*=/.test(attributes)) return svg;
  const viewBox = ` viewBox="0 0 ${size.width} ${size.height}"`;
  return Buffer.from(text.slice(0, root) + viewBox + text.slice(root));
}
