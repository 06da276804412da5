import { quadrants } from '@/test/images/pictures';
import type { TestServer } from '@/test/support/server';

export const photo = (width = 400, height = 200) => quadrants(width, height).png().toBuffer();

export const scaleTo = (width: number) => ({
  label: `${width} wide`,
  effects: [{ type: 'scale', width }],
});

export const textVariable = (value: string) => ({ label: 'Text', type: 'string', default: value });

/** The path of a derivative, which any node can be asked for. */
export async function derivativePath(server: TestServer, id: string, style: string) {
  const { url } = await server.ok('GET', `media/${id}/styles/${style}`);
  return pathOf(url);
}

export const pathOf = (url: string) => url.slice(new URL(url).origin.length);

export const visit = (server: TestServer, path: string) =>
  server.api('GET', path, undefined, { key: null });

export function uploadForm(bytes: Uint8Array, filename: string) {
  const form = new FormData();
  form.set('file', new Blob([new Uint8Array(bytes)]), filename);
  return form;
}

/** The value of one series, such as `backlot_up{dependency="disk"}`. */
export async function metric(server: TestServer, series: string) {
  const lines = String((await server.api('GET', 'metrics')).bytes).split('\n');
  return Number(lines.find((line) => line.startsWith(`${series} `))?.slice(series.length));
}
