import { formatBytes } from '@/lib/platform/bytes';
import type { Steps } from '@/lib/platform/in-steps';
import { hasPhpName } from '@/lib/transfer/config-extensions';
import { maxFileBytes } from '@/lib/transfer/limits';
import { decodeText } from './decode-text';
import { resultOf } from './php-result';
import { findFunctions, isPhpFile } from './php-syntax';
import { readYaml } from './read-yaml';
import { fieldsOf, type Fields, type Tree } from './tree';
import { isUnreadableFile, UnreadableFile } from './unreadable-file';

const hooks = [
  'image_default_styles',
  'variable_realm_default_variables',
  'variable_realm_info',
  'variable_realm_controller',
  'oauth2_clients',
  'media_default_style_bundles',
] as const;

type YamlFormat = 'backlot' | 'image.style' | 'responsive_image.styles' | 'breakpoints';

/** One YAML document, or what one hook returns. */
export interface Source {
  format: YamlFormat | (typeof hooks)[number];
  fields: Fields;
  file: string;
}

interface Recognised {
  found: Source[];
  problems: UnreadableFile[];
}

/** All that a style has when it lists no effects. */
const styleKeys = ['uuid', 'langcode', 'status', 'dependencies', '_core', 'name', 'label'];

function formatOf(tree: Tree): YamlFormat | undefined {
  if (!(tree instanceof Map)) return undefined;
  if (tree.has('backlot')) return 'backlot';
  if (tree.has('name') && tree.has('effects')) return 'image.style';
  const isBareStyle = [...tree.keys()].every((key) => styleKeys.includes(key));
  if (isBareStyle && tree.has('name') && tree.has('label')) return 'image.style';
  if (tree.has('id') && tree.has('image_style_mappings')) return 'responsive_image.styles';
  const hasQuery = [...tree.values()].some((member) => fieldsOf(member).has('mediaQuery'));
  return hasQuery ? 'breakpoints' : undefined;
}

function readHooks(text: string, file: string): Recognised {
  const spent = { values: 0 };
  const results = findFunctions(text, hooks).flatMap((found) => {
    const format = hooks.find((hook) => found.name.name.toLowerCase().endsWith(`_${hook}`));
    return format ? [{ format, ...resultOf(found, spent) }] : [];
  });
  return {
    found: results.map(({ format, value }) => ({ format, fields: fieldsOf(value), file })),
    problems: results.flatMap(({ problems }) => problems).slice(0, 50),
  };
}

/** Finds what a file holds by its content alone. */
export function* recognise(content: Uint8Array, file: string): Steps<Recognised> {
  if (content.length > maxFileBytes) {
    throw new UnreadableFile(`It is over the limit of ${formatBytes(maxFileBytes)} a file.`);
  }
  const text = decodeText(content);
  if (isPhpFile(text)) return readHooks(text, file);
  // A feature's empty .module or its templates are not broken YAML.
  const isCode = hasPhpName(file);
  if (!isCode && text.trim() === '') throw new UnreadableFile('It is empty.');

  const problems: UnreadableFile[] = [];
  try {
    const found = (yield* readYaml(text)).flatMap((tree) => {
      const format = formatOf(tree);
      return format ? [{ format, fields: fieldsOf(tree), file }] : [];
    });
    if (found.length > 0) return { found, problems };
  } catch (error) {
    if (!isUnreadableFile(error)) throw error;
    if (!isCode) problems.push(error);
  }
  const quoted = readHooks(text, file);
  return quoted.found.length > 0 ? quoted : { found: [], problems };
}
