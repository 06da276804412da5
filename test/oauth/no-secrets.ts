import fs from 'node:fs/promises';
import path from 'node:path';

/** Every file in a server's data folder, the database and its write-ahead log among them. */
async function dataFiles(server) {
  const entries = await fs.readdir(server.dataDir, { recursive: true, withFileTypes: true });
  const files = entries.filter((e) => e.isFile()).map((e) => path.join(e.parentPath, e.name));
  return Promise.all(files.map(async (file) => [file, await fs.readFile(file, 'latin1')]));
}

/**
 * The places among a server's files, its log and `texts` that hold one of `wanted`, in any of the
 * spellings that it takes on the wire.
 */
export async function placesHolding(wanted, server, texts = {}) {
  const places = [...(await dataFiles(server)), ['log', server.output], ...Object.entries(texts)];
  const spellings = wanted.flatMap((value) => [
    value,
    encodeURIComponent(value),
    new URLSearchParams({ s: value }).toString().slice(2),
    // React writes "&" like this into a page's data.
    value.replaceAll('&', '\\u0026'),
    value.replaceAll('&', '&amp;'),
  ]);
  return places
    .filter(([, text]) => spellings.some((spelling) => text.includes(spelling)))
    .map(([place]) => place);
}
