import { takesStyles, type MediaFile } from '@/lib/media/media-file';
import { readUri } from '@/lib/media/read-uri';
import { toDerivative, type Derivative } from './derivative-url';
import { addressOf } from './derivatives/address';
import type { ImageSource } from './effects/effect';
import { fingerprintOf } from './fingerprint';
import { planStyle } from './plan';
import { libraryStyles } from './styles/library-styles';
import { findStyle } from './styles/style-kind';

/**
 * A WebP of a file for the interface, inside 480 or 1600 px; null for a file that is no image.
 * It goes by the file's record alone, so a list never waits for a remote source. The caller checks
 * access to the file.
 */
export async function thumbnailOf(
  file: MediaFile,
  size: keyof typeof libraryStyles = 'small',
): Promise<Derivative | null> {
  if (!takesStyles(file)) return null;
  const { uri, width, height, mimetype } = file;
  const source: ImageSource = {
    ...{ uri, width, height, mimetype, size: file.size, version: file.hash },
    // These styles give the same size and fingerprint whatever the source's format and frames.
    ...{ format: 'webp', webFormat: 'webp', frames: 1 },
    read: () => readUri(uri),
  };
  const setting = { references: [], entity: null, context: {}, languages: [], variables: {} };
  const style = libraryStyles[size];
  const plan = await planStyle(style, { ...setting, source, file }, { findStyle });
  const address = addressOf(style.name, { uri }, {}, file);
  return toDerivative({ address, plan, fingerprint: fingerprintOf(plan) });
}
