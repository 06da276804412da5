import { Document, visit } from 'yaml';
import type { ConfigKind } from '@/lib/config/kind';
import { allKinds } from '@/lib/config/registry';
import type { Finding } from './draft';
import { skipped } from './import-result';
import { toJson, type Fields } from './read/tree';

export const formatVersion = 1;

/** `responsive-set` is kept under `responsiveSets`. */
export function sectionOf({ kind }: ConfigKind): string {
  return `${kind.replace(/-(\w)/g, (_dash, letter: string) => letter.toUpperCase())}s`;
}

/** Editors drop or convert these, and YAML parsers disagree about them. */
const unseen = /[\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/g;

export function toYaml(value: unknown): string {
  // Anchors and folded lines would make one edit show as many in a diff.
  const document = new Document(value, { aliasDuplicateObjects: false, compat: 'yaml-1.1' });
  visit(document, {
    Scalar(_key, node) {
      if (typeof node.value !== 'string') return;
      const isFragile =
        node.value.search(unseen) >= 0 || /^\s|[ \t](\n|$)|\n\n$|^<<$/.test(node.value);
      if (isFragile) node.type = 'QUOTE_DOUBLE';
    },
  });
  return document
    .toString({ lineWidth: 0, doubleQuotedAsJSON: true })
    .replace(unseen, (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function readExport(fields: Fields, file: string): Finding[] {
  const refuse = (message: string): Finding[] => [
    skipped({ kind: 'file', name: file, file }, 'unreadable', `${file}: ${message}`),
  ];
  if (String(fields.get('backlot')) !== String(formatVersion)) {
    return refuse(
      `This Backlot reads "backlot: ${formatVersion}". A later format needs a later release.`,
    );
  }
  return [...fields].flatMap(([section, documents]): Finding[] => {
    if (section === 'backlot' || documents === null) return [];
    const kind = allKinds().find((each) => sectionOf(each) === section)?.kind;
    if (!kind) {
      const known = allKinds().map(sectionOf).join(', ');
      return refuse(`"${section.slice(0, 64)}" is no section. There are: ${known}.`);
    }
    if (!(documents instanceof Map)) return refuse(`"${section}" must map names to documents.`);
    return [...documents].map(([name, data]) => ({
      kind,
      name,
      data: toJson(data),
      file,
      warnings: [],
    }));
  });
}
