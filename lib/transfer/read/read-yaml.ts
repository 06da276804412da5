import {
  Composer,
  isScalar,
  Lexer,
  Parser,
  visit,
  type CST,
  type Document,
  type YAMLError,
} from 'yaml';
import { messageOf } from '@/lib/platform/errors';
import type { Steps } from '@/lib/platform/in-steps';
import { maxAliases, maxDepth, maxValues } from '@/lib/transfer/limits';
import { entriesOf, type Tree } from './tree';
import { lineAt, UnreadableFile } from './unreadable-file';

const tooDeep = `It is nested more than ${maxDepth} levels deep.`;

const tooMany = `It has more than ${maxValues} values.`;

/** Slips that the parser's own message does not name. */
const hints: [sign: RegExp, hint: string][] = [
  [/^```/m, 'Remove the ``` lines around it.'],
  [/^\s*\/[/*]/m, 'Comments start with #.'],
  [/(^ *|[:-])\u00a0/m, 'It has no-break spaces, as text copied from a web page does.'],
  [/^ *\t(?!\s*["{}[\]])/m, 'YAML is indented with spaces, not tabs.'],
];

/** Lines and commas are quick to count, and a file cannot have many more values than those. */
function checkLength(text: string): void {
  const separator = /\n|,(?!\n)/g;
  for (let count = 0; separator.test(text); count++) {
    if (count > maxValues) throw new UnreadableFile(tooMany);
  }
}

/** Drives the parser by hand, so that a file past a limit is refused before anything is built. */
function* tokensOf(text: string): Steps<CST.Token[]> {
  const parser = new Parser();
  const tokens: CST.Token[] = [];
  let count = 0;
  for (const lexeme of new Lexer().lex(text)) {
    tokens.push(...parser.next(lexeme));
    if (parser.stack.length > maxDepth + 2)
      throw new UnreadableFile(tooDeep, lineAt(text, parser.offset));
    if (++count > 8 * maxValues) throw new UnreadableFile(tooMany);
    if (count % 1000 === 0) yield;
  }
  return [...tokens, ...parser.end()];
}

function explain({ message, pos: [offset] }: YAMLError, text: string): UnreadableFile {
  const line = lineAt(text, offset);
  const nearby = text.split('\n', line + 1).slice(Math.max(line - 2, 0));
  const hint = hints.find(([sign]) => nearby.some((each) => sign.test(each.slice(0, 200))))?.[1];
  const isJson = /^\s*[{[]/.test(text);
  const cause = message.slice(0, 200).replace(/\.?$/, '.');
  return new UnreadableFile(
    `This is not valid ${isJson ? 'JSON' : 'YAML'}: ${cause}${hint ? ` ${hint}` : ''}`,
    line,
  );
}

/** The library's own check of keys takes quadratic time. */
function checkNodes(document: Document, text: string): void {
  let aliases = 0;
  const refuse = (message: string, offset = 0) => new UnreadableFile(message, lineAt(text, offset));
  visit(document, {
    Alias(_key, { range }) {
      if (++aliases > maxAliases)
        throw refuse(`It has more than ${maxAliases} aliases.`, range?.[0]);
    },
    Map(_key, map) {
      const seen = new Set<unknown>();
      for (const { key } of map.items) {
        if (!isScalar(key)) continue;
        const name = String(key.source).slice(0, 64);
        if (seen.has(key.value)) throw refuse(`The key "${name}" is given twice.`, key.range?.[0]);
        if (key.type === 'PLAIN' && /^[\u00a0“”]/.test(name)) {
          const sign = name.startsWith('\u00a0') ? 'no-break spaces' : 'typographic quotes';
          throw refuse(
            `It has ${sign}, as text copied from a web page does. Use plain ones.`,
            key.range?.[0],
          );
        }
        seen.add(key.value);
      }
    },
  });
}

/** An alias shares its target, so a small document can stand for an endless or enormous one. */
function checkExpansion(root: Tree): void {
  let count = 0;
  const walk = (tree: Tree, depth: number): void => {
    if (depth > maxDepth) throw new UnreadableFile(tooDeep);
    count += typeof tree === 'string' ? 1 + tree.length / 32 : 1;
    if (count > maxValues) throw new UnreadableFile(`It expands to more than ${maxValues} values.`);
    for (const [, member] of entriesOf(tree)) walk(member, depth + 1);
  };
  walk(root, 0);
}

function toTree(document: Document): Tree {
  try {
    return document.toJS({ mapAsMap: true, maxAliasCount: maxAliases }) as Tree;
  } catch (error) {
    throw new UnreadableFile(`Its aliases cannot be expanded: ${messageOf(error).slice(0, 200)}.`);
  }
}

/** Every document of a YAML file. JSON is YAML too. */
export function* readYaml(text: string): Steps<Tree[]> {
  checkLength(text);
  const composer = new Composer({
    schema: 'core',
    merge: true,
    stringKeys: true,
    uniqueKeys: false,
    resolveKnownTags: false,
    logLevel: 'silent',
  });
  const trees: Tree[] = [];
  for (const document of composer.compose(yield* tokensOf(text))) {
    if (document.errors[0]) throw explain(document.errors[0], text);
    yield;
    checkNodes(document, text);
    yield;
    const tree = toTree(document);
    checkExpansion(tree);
    trees.push(tree);
    yield;
  }
  return trees;
}
