import { saveConfig } from '@/lib/config/save-config';
import { derivativeOf } from '@/lib/images/derivative-url';
import { answerDerivativeUrl } from '@/lib/images/derivatives/answer';
import { styleKind } from '@/lib/images/styles/style-kind';
import { addFile } from '@/lib/media/add-file';
import { admin } from '@/test/support/instance';
import { quadrants } from './pictures';

let serial = 0;

/** Each has a size of its own, so that no two share a cache entry. */
export async function addPhoto(fields = {}) {
  const content = await quadrants(400, 200 + 2 * serial++)
    .png()
    .toBuffer();
  return addFile(admin, { content, filename: 'photo.png', ...fields });
}

export function saveStyle(name, effects, { actor = admin, ...fields } = {}) {
  return saveConfig(styleKind, actor, { name, data: { label: name, effects, ...fields } });
}

export async function fetchUrl(url) {
  const response = await answerDerivativeUrl(new Request(url));
  const bytes = Buffer.from(await response.arrayBuffer());
  return { bytes, cache: response.headers.get('x-backlot-cache') };
}

export async function fetchDerivative(style, file, context) {
  return fetchUrl((await derivativeOf(style, file, context)).url);
}
