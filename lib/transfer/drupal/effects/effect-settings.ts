import type { EffectData } from '@/lib/images/effects/field-hint';
import { invalid } from '@/lib/platform/errors';
import { toFileUri } from '@/lib/transfer/drupal/file-uri';
import { toMachineName } from '@/lib/transfer/drupal/machine-name';
import { entriesOf, fieldsOf, textOf, Unknown, type Tree } from '@/lib/transfer/read/tree';

/** Gives the effects that do the same, or throws `invalid` to say why none do. */
export type EffectMapping = (settings: EffectSettings) => EffectData[];

export interface StyleContext {
  name: string;
  /** Whether the import, or the instance, has a style. */
  hasStyle(name: string): boolean;
}

function isTruthy(value: Tree | undefined): boolean {
  return Boolean(value) && value !== '0' && value !== 'false';
}

/**
 * One Drupal effect's `data`, read by dotted paths and in all the spellings that exports have. It
 * remembers what was read, so that a setting that no mapping knows is reported.
 */
export class EffectSettings {
  private readonly used = new Set<string>();
  private readonly notes: string[] = [];

  constructor(
    private readonly data: Tree | undefined,
    readonly style: StyleContext,
  ) {}

  private get(path: string): Tree | undefined {
    this.used.add(path);
    let value = this.data;
    for (const key of path.split('.'))
      value = value instanceof Unknown ? value : fieldsOf(value).get(key);
    if (value instanceof Unknown) throw invalid(path, value.message);
    return value;
  }

  has(path: string): boolean {
    return (this.get(path) ?? null) !== null;
  }

  /** Undefined when blank. */
  text(path: string): string | undefined {
    return textOf(this.get(path)) || undefined;
  }

  /** With its outer spaces. */
  words(path: string): string {
    const value = this.get(path);
    return typeof value === 'string' ? value : textOf(value);
  }

  flag(path: string): boolean {
    return isTruthy(this.get(path));
  }

  number(path: string): number | undefined {
    const text = this.text(path);
    const value = Number(text?.replace(/\s*(px|%)$/i, ''));
    if (text === undefined) return undefined;
    if (!Number.isFinite(value)) throw invalid(path, `"${text.slice(0, 40)}" is not a number.`);
    return value;
  }

  /** Whole pixels, or a percentage. Zero counts as absent, as it does in Drupal. */
  length(path: string, sign = 1): number | string | undefined {
    const value = sign * (this.number(path) ?? 0);
    if (value === 0) return undefined;
    return this.text(path)?.endsWith('%') ? `${value}%` : Math.trunc(value) || undefined;
  }

  size(prefix = ''): { width?: number | string; height?: number | string } {
    return { width: this.length(`${prefix}width`), height: this.length(`${prefix}height`) };
  }

  /** Absent at 100. */
  opacity(path: string): number | undefined {
    const value = this.number(path) ?? 100;
    return value < 100 ? value : undefined;
  }

  file(path: string): string {
    const given = this.text(path) ?? '';
    const uri = toFileUri(given);
    if (uri !== given && given.includes('://')) this.note(`reads ${uri} in place of ${given}.`);
    return uri;
  }

  otherStyle(path: string): string | undefined {
    const given = this.text(path);
    const name = given && toMachineName(given);
    if (!name || this.style.hasStyle(name)) return name;
    throw invalid(path, `It needs the style "${name}". Import the two together.`);
  }

  /** Marks settings that make no difference to the image. */
  ignore(...paths: string[]): void {
    for (const path of paths) this.used.add(path);
  }

  /** Completes a sentence that starts with the effect's id. */
  note(difference: string): void {
    this.notes.push(difference);
  }

  private unused(tree: Tree | undefined, path: string): string[] {
    // Modules that alter effects park their own state under keys that start with "#".
    if (this.used.has(path) || path.startsWith('#')) return [];
    if (!(tree instanceof Map || Array.isArray(tree))) return path && isTruthy(tree) ? [path] : [];
    return entriesOf(tree).flatMap(([key, member]) =>
      this.unused(member, path ? `${path}.${key}` : key),
    );
  }

  differences(): string[] {
    const unused = this.unused(this.data, '').join(', ').slice(0, 300);
    return unused ? [...this.notes, `has no counterpart for the setting ${unused}.`] : this.notes;
  }
}
