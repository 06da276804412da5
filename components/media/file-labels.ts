import { splitExtension } from '@/lib/media/file-name';
import type { LibraryFile } from '@/lib/media/file-schema';
import { providers } from '@/lib/media/providers/link';
import { formatBytes } from '@/lib/platform/bytes';

/** "JPEG", "PDF" or "YouTube video". */
export function kindOf({ embed, mimetype, filename }: LibraryFile): string {
  if (embed) {
    return `${providers[embed.provider].label} ${embed.kind === 'set' ? 'album' : embed.kind}`;
  }
  const subtype = /\/([a-z\d]{2,5})(?:\+|$)/.exec(mimetype)?.[1];
  const isTelling = subtype && subtype !== 'plain';
  return (isTelling ? subtype : splitExtension(filename)[1].slice(1)).toUpperCase() || 'File';
}

/** A provider's item has no size: only its picture is kept here. */
export function sizeOf({ embed, size }: LibraryFile): string {
  return embed ? '' : formatBytes(size);
}

export function dimensionsOf({ embed, width, height }: LibraryFile): string {
  return width && !embed ? `${width}×${height}` : '';
}

export function fileHref({ id }: { id: string }): string {
  return `/admin/media/${id}`;
}

/** The page may have been opened at another address than the public one, which may be out of reach. */
export function onThisHost(url: string, baseUrl: string): string {
  return url.startsWith(`${baseUrl}/`) ? url.slice(baseUrl.length) : url;
}
