import { isUtf8 } from 'node:buffer';
import { maxDepth, maxValues } from '@/lib/transfer/limits';
import type { PhpNode } from './php-syntax';
import { entriesOf, Unknown, type Fields, type Tree } from './tree';
import { UnreadableFile } from './unreadable-file';

/** A function's variables, and how many values its file has made. Every PHP array is a map here. */
export interface Scope {
  variables: Fields;
  spent: { values: number };
}

const lineOf = (node: PhpNode): number => node.loc.start.line;

/** `$a = array($a, $a)`, repeated, would otherwise fill any memory. */
export function spend(scope: Scope, node: PhpNode, values: number, depth: number): void {
  scope.spent.values += values;
  if (scope.spent.values > maxValues) {
    throw new UnreadableFile(`It expands to more than ${maxValues} values.`, lineOf(node));
  }
  if (depth > maxDepth) {
    throw new UnreadableFile(`It is nested more than ${maxDepth} levels deep.`, lineOf(node));
  }
}

/** PHP assigns arrays by value. */
function copy(value: Tree, scope: Scope, node: PhpNode, depth: number): Tree {
  spend(scope, node, typeof value === 'string' ? 1 + value.length / 32 : 1, depth);
  if (!(value instanceof Map)) return value;
  // Copying an array costs about as much as twenty plain values.
  spend(scope, node, 20, depth);
  return new Map([...value].map(([key, member]) => [key, copy(member, scope, node, depth + 1)]));
}

export function asText(value: Tree, node: PhpNode): string | Unknown {
  if (value instanceof Unknown) return value;
  if (value === null || typeof value === 'boolean') return value ? '1' : '';
  return typeof value === 'object'
    ? new Unknown(lineOf(node), 'an array used as text')
    : String(value);
}

export function join(parts: Tree[], node: PhpNode): string | Unknown {
  const texts = parts.map((part) => asText(part, node));
  return texts.find((text) => text instanceof Unknown) ?? texts.join('');
}

const nextIndexes = new WeakMap<Fields, number>();

/** The key that `$array[] =` writes to. */
export function nextIndex(array: Fields): string {
  let index = nextIndexes.get(array);
  if (index === undefined) {
    index = 0;
    for (const key of array.keys()) if (/^\d+$/.test(key)) index = Math.max(index, Number(key) + 1);
  }
  while (array.has(String(index))) index++;
  nextIndexes.set(array, index);
  return String(index);
}

/** Features writes numeric strings as numbers, and an id may have more digits than a number keeps. */
function readNumber(text: string): number | string {
  const digits = text.replaceAll('_', '');
  if (/^0\d+$/.test(digits)) return parseInt(digits, 8);
  return /^\d+$/.test(digits) && !Number.isSafeInteger(Number(digits)) ? digits : Number(digits);
}

/** PHP's `"\xC3\xA9"` is the two bytes of one letter, which the parser takes for two letters. */
function readString({ value, raw }: { value: string; raw: string }): string {
  if (!/\\(x[89a-f]|[23][0-7]{2})/i.test(raw)) return value;
  return value.replace(/[\x80-\xff]+/g, (run) => {
    const bytes = Buffer.from(run, 'latin1');
    return isUtf8(bytes) ? bytes.toString() : run;
  });
}

function readArray(items: PhpNode[], scope: Scope, depth: number): Tree {
  const array: Fields = new Map();
  for (const item of items) {
    if (item.kind !== 'entry' || item.unpack) return new Unknown(lineOf(item), 'an unpacked array');
    const key = item.key ? asText(evaluate(item.key, scope, depth + 1), item) : nextIndex(array);
    if (key instanceof Unknown) return key;
    array.set(key, evaluate(item.value, scope, depth + 1));
  }
  return array;
}

/** Drupal's `t()`: the text, with its placeholders filled. */
function translate([text = null, placeholders]: Tree[], node: PhpNode, scope: Scope): Tree {
  if (placeholders instanceof Unknown) return placeholders;
  if (typeof text !== 'string') return text;
  const values = new Map(entriesOf(placeholders));
  const parts = text.split(/([@%!:][\w-]{1,64})/).flatMap((part) => {
    // The longest placeholder wins, and may be followed by more of a word, as in `@count-day`.
    for (let end = Math.min(part.length, 65); end > 1; end--) {
      const value = values.get(part.slice(0, end));
      if (value !== undefined) return [value, part.slice(end)];
    }
    return [part];
  });
  for (const part of parts) copy(part, scope, node, 0);
  return join(parts, node);
}

/** A chain of concatenations leans left, and may be far longer than anything may be deep. */
function operandsOf(node: PhpNode): PhpNode[] {
  const operands: PhpNode[] = [];
  let rest = node;
  for (; rest.kind === 'bin' && rest.type === '.'; rest = rest.left) operands.push(rest.right);
  return [rest, ...operands.reverse()];
}

export function unite(left: Tree, right: Tree, node: PhpNode): Tree {
  if (!(left instanceof Map && right instanceof Map))
    return new Unknown(lineOf(node), 'arithmetic');
  return new Map([...left, ...[...right].filter(([key]) => !left.has(key))]);
}

/** The value of literals, arrays, variables, concatenation and `t()`. All else is `Unknown`. */
export function evaluate(node: PhpNode, scope: Scope, depth = 0): Tree {
  spend(scope, node, 1, depth);
  const inner = (child: PhpNode) => evaluate(child, scope, depth + 1);
  const unknown = (what: string) => new Unknown(lineOf(node), what);
  switch (node.kind) {
    case 'string':
      return readString(node);
    case 'nowdoc':
    case 'boolean':
      return node.value;
    case 'number':
      return readNumber(node.value);
    case 'nullkeyword':
      return null;
    case 'array':
      return readArray(node.items, scope, depth);
    case 'encapsed':
      if (node.type === 'shell') return unknown('a shell command');
      return join(
        node.value.map(({ expression }) => inner(expression)),
        node,
      );
    case 'variable': {
      if (typeof node.name !== 'string') return unknown('a variable with a computed name');
      const value = scope.variables.get(node.name);
      if (value === undefined) return unknown(`$${node.name}, which is set elsewhere`);
      return copy(value, scope, node, depth);
    }
    case 'offsetlookup': {
      const array = inner(node.what);
      const key = node.offset ? asText(inner(node.offset), node) : '';
      if (array instanceof Unknown) return array;
      if (key instanceof Unknown) return key;
      return array instanceof Map ? (array.get(key) ?? null) : null;
    }
    case 'unary': {
      const value = inner(node.what);
      const isSign = typeof value === 'number' && (node.type === '-' || node.type === '+');
      return isSign ? (node.type === '-' ? 0 - value : value) : unknown('arithmetic');
    }
    case 'bin':
      if (node.type === '.') return join(operandsOf(node).map(inner), node);
      if (node.type === '+') return unite(inner(node.left), inner(node.right), node);
      return unknown(`the operator ${node.type}`);
    case 'cast':
      return ['object', 'array'].includes(node.type) ? inner(node.expr) : unknown('a cast');
    case 'call': {
      const name = node.what.kind === 'name' ? node.what.name : 'a method';
      if (name === 't' || name === 'st') return translate(node.arguments.map(inner), node, scope);
      return unknown(`a call of ${name}`);
    }
    case 'name':
      return unknown(`the constant ${node.name}`);
    default:
      return unknown('a computed value');
  }
}
