import { createHmac } from 'node:crypto';
import { answerAuthorizedUrl } from '@/lib/images/derivatives/answer';
import { findUri } from '@/lib/media/read-uri';
import { serveFile } from '@/lib/media/serve-file';
import { pathToUri } from '@/lib/media/uri';
import { BacklotError } from '@/lib/platform/errors';
import { sameSecret } from '@/lib/platform/signing';
import { drupalKeys } from './drupal-keys';
import { toMachineName } from './machine-name';

const addedExtension = /(?<=\.\w{1,10})\.(jpe?g|jpe|png|gif|webp|avif)$/i;

function tokenOf(key: string, style: string, uri: string): string {
  return createHmac('sha256', key).update(`${style}:${uri}`).digest('base64url').slice(0, 8);
}

/** Answers `/sites/{folder}/files/…` as the Drupal site did. */
export async function answerOldUrl(request: Request): Promise<Response> {
  const keys = drupalKeys();
  if (keys.length === 0) {
    const detail =
      "A Drupal site's URLs need BACKLOT_DRUPAL_PRIVATE_KEY and BACKLOT_DRUPAL_HASH_SALT.";
    throw new BacklotError('not_found', 'not_found', detail);
  }
  const { pathname, searchParams } = new URL(request.url);
  const path = pathname.split('/').slice(4).join('/');
  const [, style, source] = /^styles\/([\w-]+)\/(public\/.+)$/.exec(path) ?? [];
  if (!style || !source) return serveFile(request, pathToUri(`public/${path}`));

  const signed = pathToUri(source);
  const given = searchParams.get('itok') ?? '';
  if (!keys.some((key) => sameSecret(given, tokenOf(key, style, signed)))) {
    const detail = `The itok ${given ? 'is not the one that Drupal gave this style and file' : 'is missing'}.`;
    throw new BacklotError('forbidden', 'invalid_token', detail);
  }
  // `a.jpg.webp` is signed alike whether it is that file, or `a.jpg` through a converting style.
  const uri = (await findUri(signed)) ? signed : signed.replace(addedExtension, '');
  return answerAuthorizedUrl(request, { style: toMachineName(style), uri });
}
