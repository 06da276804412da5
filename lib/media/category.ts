/** The broad types by which people filter the library. */
export const categoryLabels = {
  image: 'Images',
  video: 'Video',
  audio: 'Audio',
  document: 'Documents',
  font: 'Fonts',
  archive: 'Archives',
  other: 'Other',
};

export type Category = keyof typeof categoryLabels;

export const categories = Object.keys(categoryLabels) as Category[];

export function categoryOf(mimetype: string): Category {
  const [type] = mimetype.split('/');
  if (type === 'image' || type === 'video' || type === 'audio' || type === 'font') return type;
  if (type === 'text') return 'document';
  if (/pdf|rtf|epub|json|xml|yaml|msword|ms-excel|ms-powerpoint|opendocument/.test(mimetype)) {
    return 'document';
  }
  return /zip|tar|rar|7z|xz|zstd/.test(mimetype) ? 'archive' : 'other';
}
