import { matchesFor } from '@/lib/bundles/mimetype-match';
import { providers } from '@/lib/media/providers/link';

export interface PreviewType {
  label: string;
  /** What to look for in the library. The first is also what our own sample passes for. */
  mimetypes: [string, ...string[]];
}

export const usualTypes = {
  photo: { label: 'Photo', mimetypes: ['image/jpeg', 'image/webp', 'image/png'] },
  flickr: { label: 'Flickr', mimetypes: [providers.flickr.mimetype] },
  youtube: { label: 'YouTube', mimetypes: [providers.youtube.mimetype] },
  vimeo: { label: 'Vimeo', mimetypes: [providers.vimeo.mimetype] },
  video: { label: 'Video', mimetypes: ['video/webm', 'video/mp4'] },
  audio: { label: 'Audio', mimetypes: ['audio/wav', 'audio/mpeg'] },
  pdf: { label: 'PDF', mimetypes: ['application/pdf'] },
  archive: { label: 'Archive', mimetypes: ['application/zip'] },
} satisfies Record<string, PreviewType>;

const examples = [
  ...['image/png', 'image/gif', 'image/avif', 'video/mp4', 'audio/mpeg', 'audio/ogg'],
  ...['text/plain', 'text/csv', 'font/woff2', 'model/gltf-binary', 'application/octet-stream'],
];

/** A type for each rule that has the first say over none of the mimetypes shown already. */
export function typesForUnseenRules(
  rules: Readonly<Record<string, string>>,
  shown: readonly string[],
): PreviewType[] {
  const firstMatch = (mimetype: string) => matchesFor(rules, mimetype)[0]?.pattern;
  const seen = new Set(shown.map(firstMatch));
  return Object.keys(rules)
    .filter((pattern) => !seen.has(pattern))
    .map((pattern) => {
      const example = examples.find((each) => firstMatch(each) === pattern);
      const mimetype = example ?? pattern.replace(/^\*/, 'other/*').replace('*', 'x-example');
      return { label: mimetype, mimetypes: [mimetype] };
    });
}
