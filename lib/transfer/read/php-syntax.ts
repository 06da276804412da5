import phpParser from 'php-parser';
import { lineAt, UnreadableFile } from './unreadable-file';

interface Located {
  loc: { start: { line: number } };
}

export interface Variable extends Located {
  kind: 'variable';
  name: string | PhpNode;
}

export interface PhpFunction extends Located {
  kind: 'function';
  name: { name: string };
  body: { children: PhpNode[] };
}

/** The nodes of php-parser's tree that are read. Its own types cannot be told apart by `kind`. */
export type PhpNode =
  | Variable
  | PhpFunction
  | (Located &
      (
        | { kind: 'string'; value: string; raw: string }
        | { kind: 'nowdoc' | 'number'; value: string }
        | { kind: 'boolean'; value: boolean }
        | { kind: 'nullkeyword' | 'noop' | 'global' }
        | { kind: 'name'; name: string }
        | { kind: 'encapsed'; type: string; value: { expression: PhpNode }[] }
        | { kind: 'array'; items: PhpNode[] }
        | { kind: 'entry'; key: PhpNode | null; value: PhpNode; unpack: boolean }
        | { kind: 'offsetlookup'; what: PhpNode; offset: PhpNode | false }
        | { kind: 'unary'; type: string; what: PhpNode }
        | { kind: 'bin'; type: string; left: PhpNode; right: PhpNode }
        | { kind: 'cast'; type: string; expr: PhpNode }
        | { kind: 'call'; what: PhpNode; arguments: PhpNode[] }
        | { kind: 'assign'; operator: string; left: PhpNode; right: PhpNode }
        | { kind: 'expressionstatement'; expression: PhpNode }
        | { kind: 'return'; expr: PhpNode | null }
      ));

const maxHooks = 50;

const createEngine = () => new phpParser.Engine({ ast: { withPositions: true } });

function parse(code: string): PhpNode[] {
  try {
    return createEngine().parseCode(code, 'import').children as unknown as PhpNode[];
  } catch (error) {
    if (error instanceof RangeError) throw new UnreadableFile('It is nested too deeply.');
    const { message, lineNumber } = error as Error & { lineNumber?: number };
    const cause = message.replace(/^Parse Error : | on line \d+$/g, '').slice(0, 200);
    throw new UnreadableFile(`This is not valid PHP: ${cause}.`, lineNumber);
  }
}

/** The function that `text` starts with, without what follows its last brace. */
function cutFunction(text: string): string {
  let length = 0;
  let depth = 0;
  const tokens = createEngine().tokenGetAll(`<?php ${text}`);
  for (const token of tokens.slice(1)) {
    const source = typeof token === 'string' ? token : (token[1] ?? '');
    const isCode = typeof token === 'string' || /CURLY/.test(token[0] ?? '');
    length += source.length;
    if (isCode && source.endsWith('{')) depth++;
    if (isCode && source === '}' && --depth === 0) return text.slice(0, length);
  }
  return text;
}

/**
 * The functions whose names end in one of the hooks. Text that is no PHP file, such as a README or
 * a patch, is searched for them.
 */
export function findFunctions(text: string, hooks: readonly string[]): PhpFunction[] {
  const name = String.raw`\w{1,200}_(?:${hooks.join('|')})`;
  const heads = [
    ...text.matchAll(
      new RegExp(String.raw`^[ \t]{0,40}(?:<\?php )?function\s{1,9}&?${name}\s{0,9}\(`, 'gim'),
    ),
  ];
  if (heads.length === 0) return [];
  if (heads.length > maxHooks) throw new UnreadableFile(`It has more than ${maxHooks} hooks.`);
  const nodes = isPhpFile(text)
    ? parse(text)
    : heads.flatMap(({ index }, position) => {
        const rest = text.slice(index, heads[position + 1]?.index).replace(/^\s*<\?php /, '');
        return parse(`<?php ${'\n'.repeat(lineAt(text, index) - 1)}${cutFunction(rest)}`);
      });
  const isHook = new RegExp(`^${name}$`, 'i');
  return nodes.filter(
    (node): node is PhpFunction => node.kind === 'function' && isHook.test(node.name.name),
  );
}

export function isPhpFile(text: string): boolean {
  return /^\s*<\?php\b/i.test(text);
}
