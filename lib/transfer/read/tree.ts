import type { Json } from '@/lib/platform/schemas';

/** A PHP expression whose value cannot be known without running it. */
export class Unknown {
  constructor(
    readonly line: number,
    /** As in "a call of variable_get()". Never the code itself, which may hold a secret. */
    readonly what: string,
  ) {}

  get message(): string {
    return `Line ${this.line} has ${this.what}, and PHP is never run.`;
  }
}

/** A map, because an object would reorder the numeric keys that Drupal's effects have. */
export type Fields = Map<string, Tree>;

/** What a YAML, JSON or PHP file holds. */
export type Tree = null | boolean | number | string | Unknown | Tree[] | Fields;

/** The members of a map or list, in the file's order. Anything else has none. */
export function entriesOf(tree: Tree | undefined): [string, Tree][] {
  if (tree instanceof Map) return [...tree];
  return Array.isArray(tree) ? tree.map((item, index) => [String(index), item]) : [];
}

export function fieldsOf(tree: Tree | undefined): Fields {
  return tree instanceof Map ? tree : new Map(entriesOf(tree));
}

/** The trimmed text of a string or number; empty for anything else. */
export function textOf(tree: Tree | undefined): string {
  return typeof tree === 'string' || typeof tree === 'number' ? String(tree).trim() : '';
}

export function findUnknown(tree: Tree | undefined): Unknown | undefined {
  if (tree instanceof Unknown) return tree;
  for (const [, member] of entriesOf(tree)) {
    const found = findUnknown(member);
    if (found) return found;
  }
  return undefined;
}

export function toJson(tree: Tree): Json {
  if (tree instanceof Unknown) return null;
  if (Array.isArray(tree)) return tree.map(toJson);
  if (!(tree instanceof Map)) return tree;
  return Object.fromEntries([...tree].map(([key, member]) => [key, toJson(member)]));
}
