import { extension } from 'mime-types';
import { toImageSource } from '@/lib/images/image-source';
import { sampleUri } from '@/lib/images/sample';
import { contentUrl } from '@/lib/media/file-url';
import type { Embed, MediaFile, ProviderName } from '@/lib/media/media-file';
import { providers } from '@/lib/media/providers/link';
import { statUri } from '@/lib/media/read-uri';
import { registerFolder } from '@/lib/media/wrappers/folders';
import { packagePath } from '@/lib/platform/package-root';

const folder = 'module://backlot/samples';

export function mountBundleSamples(): void {
  registerFolder(folder, packagePath('assets', 'samples'));
}

export function providerOf(mimetype: string): ProviderName | undefined {
  const names = Object.keys(providers) as ProviderName[];
  return names.find((name) => providers[name].mimetype === mimetype);
}

/** Its player is a picture of ours, so that previewing tells no provider anything. */
function sampleEmbed(provider: ProviderName): Embed {
  const isPhoto = provider === 'flickr';
  const player = contentUrl(`${folder}/player.svg`);
  return {
    provider,
    id: 'sample',
    kind: isPhoto ? 'photo' : 'video',
    pageUrl: isPhoto ? contentUrl(sampleUri) : player,
    playerUrl: isPhoto ? null : player,
    ...{
      thumbnailUrl: null,
      start: null,
      width: null,
      height: null,
      author: null,
      fetchedAt: null,
    },
  };
}

function contentFor(mimetype: string): string {
  if (mimetype.startsWith('image/')) return sampleUri;
  if (providerOf(mimetype)) return `${folder}/thumbnail.jpg`;
  if (mimetype.startsWith('video/')) return `${folder}/sample.webm`;
  if (mimetype.startsWith('audio/')) return `${folder}/sample.wav`;
  return `${folder}/sample.${mimetype === 'application/pdf' ? 'pdf' : 'zip'}`;
}

/** One of our own files, standing in for a type that the library lacks. Its id is empty. */
export async function sampleFile(mimetype: string): Promise<MediaFile> {
  const content = await statUri(contentFor(mimetype));
  const picture = content.uri.endsWith('.jpg') ? await toImageSource(content) : undefined;
  const provider = providerOf(mimetype);
  const embed = provider ? sampleEmbed(provider) : null;
  const epoch = new Date(0).toISOString();
  return {
    id: '',
    uri: content.uri,
    filename: embed ? `Sample ${embed.kind}` : `sample.${extension(mimetype) || 'bin'}`,
    mimetype,
    size: content.size,
    width: picture?.width ?? null,
    height: picture?.height ?? null,
    frames: picture?.frames ?? null,
    hash: content.version,
    alt: picture ? 'Sample picture' : '',
    embed,
    ...{ site: null, title: '', translations: {}, focalPoint: null, crops: {} },
    ...{ version: 0, createdAt: epoch, updatedAt: epoch, expiresAt: null },
  };
}
