import { addFile } from '@/lib/media/add-file';
import { serveFile } from '@/lib/media/serve-file';
import { pathToUri } from '@/lib/media/uri';
import { solid } from '@/test/images/pictures';
import { admin } from '@/test/support/instance';

export const png = (color = 'red', width = 8, height = 6) =>
  solid(width, height, color).png().toBuffer();

export function upload(filename, more = {}, actor = admin) {
  return addFile(actor, { content: Buffer.from(`The file ${filename}`), filename, ...more });
}

/** Asks for a URL under `/files`, as a visitor without a key. */
export function fetchFile(url, headers = {}) {
  const uri = pathToUri(new URL(url).pathname.slice('/files/'.length));
  return serveFile(new Request(url, { headers }), uri);
}
