import type { Actor } from '@/lib/access/actor';
import { findStyle } from '@/lib/images/styles/style-kind';
import { isDraft, type Finding } from '@/lib/transfer/draft';
import type { Source } from '@/lib/transfer/read/recognise';
import { textOf } from '@/lib/transfer/read/tree';
import { convertStyle, type DrupalStyle } from './image-style';
import { toMachineName } from './machine-name';
import { convertClient } from './oauth-client';
import { convertRealmVariables } from './realm-variables';
import { convertResponsiveStyle } from './responsive-style';
import { convertBundle } from './style-bundle';

/** Turns Drupal's configuration into drafts. `others` are the drafts from Backlot's own files. */
export function convertDrupal(sources: Source[], others: Finding[], actor: Actor): Finding[] {
  const inFormat = (format: Source['format']) =>
    sources.filter((source) => source.format === format);
  const entriesIn = (format: Source['format']) =>
    inFormat(format).flatMap(({ fields, file }) =>
      [...fields].map(([name, definition]) => ({ name, definition, file })),
    );

  const styles: DrupalStyle[] = [
    ...inFormat('image.style').map(({ fields, file }) => ({
      name: textOf(fields.get('name')),
      definition: fields,
      file,
    })),
    ...entriesIn('image_default_styles'),
  ];
  const coming = new Set([
    ...styles.map(({ name }) => toMachineName(name)),
    ...others.filter((other) => isDraft(other) && other.kind === 'style').map(({ name }) => name),
  ]);
  const hasStyle = (name: string) => coming.has(name) || findStyle(name) !== undefined;
  const breakpoints = new Map(inFormat('breakpoints').flatMap(({ fields }) => [...fields]));

  return [
    ...convertRealmVariables(
      sources.filter(({ format }) => format.startsWith('variable_realm')),
      actor,
    ),
    ...styles.map((style) => convertStyle(style, hasStyle)),
    ...inFormat('responsive_image.styles').map((set) => convertResponsiveStyle(set, breakpoints)),
    ...entriesIn('media_default_style_bundles').map(({ name, definition, file }) =>
      convertBundle(name, definition, file, hasStyle),
    ),
    ...entriesIn('oauth2_clients').map(({ name, definition, file }) =>
      convertClient(name, definition, file),
    ),
  ];
}
