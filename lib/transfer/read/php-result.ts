import type { PhpFunction, PhpNode } from './php-syntax';
import { asText, evaluate, join, nextIndex, spend, unite, type Scope } from './php-values';
import { Unknown, type Fields, type Tree } from './tree';
import { UnreadableFile } from './unreadable-file';

type Assignment = Extract<PhpNode, { kind: 'assign' }>;

export interface PhpResult {
  value: Tree;
  /** The statements that were passed over, and may have added to the value. */
  problems: UnreadableFile[];
}

/** `$a['b'][]` is the variable `a` and the offsets `'b'` and none. */
function targetOf(left: PhpNode): { name: string; offsets: (PhpNode | false)[] } | undefined {
  const offsets: (PhpNode | false)[] = [];
  let node = left;
  for (; node.kind === 'offsetlookup'; node = node.what) offsets.push(node.offset);
  if (node.kind !== 'variable' || typeof node.name !== 'string') return undefined;
  return { name: node.name, offsets: offsets.reverse() };
}

/** Gives the reason when it cannot be followed. */
function assign(node: Assignment, scope: Scope): Unknown | undefined {
  const target = targetOf(node.left);
  if (!target) return new Unknown(node.loc.start.line, 'an assignment to an object or list');
  const depth = target.offsets.length;
  spend(scope, node, depth, depth);
  const value = evaluate(node.right, scope, depth);
  let holder = scope.variables;
  let key = target.name;
  for (const offset of target.offsets) {
    const current = holder.get(key);
    if (current instanceof Unknown) return current;
    const array: Fields = current instanceof Map ? current : new Map<string, Tree>();
    const next = offset ? asText(evaluate(offset, scope), node) : nextIndex(array);
    if (next instanceof Unknown) return next;
    holder.set(key, array);
    [holder, key] = [array, next];
  }
  const before = holder.get(key) ?? null;
  if (node.operator === '=') holder.set(key, value);
  else if (node.operator === '.=') holder.set(key, join([before, value], node));
  else if (node.operator === '+=') holder.set(key, unite(before, value, node));
  else holder.set(key, new Unknown(node.loc.start.line, `the operator ${node.operator}`));
  return undefined;
}

/** A variable that a condition or loop sets must not keep its earlier value. */
function forgetAssigned(statement: PhpNode, reason: Unknown, scope: Scope): void {
  const pending: unknown[] = [statement];
  while (pending.length > 0) {
    const next = pending.pop();
    if (typeof next !== 'object' || next === null) continue;
    const node = next as PhpNode;
    const target = node.kind === 'assign' ? targetOf(node.left) : undefined;
    if (target?.offsets.length === 0) scope.variables.set(target.name, reason);
    for (const child of Object.values(next)) pending.push(child);
  }
}

/** An array with the keys 0, 1, 2 in that order is a list. */
function withLists(tree: Tree): Tree {
  if (!(tree instanceof Map)) return tree;
  const members = [...tree].map(([key, member]) => [key, withLists(member)] as const);
  const isList = members.every(([key], index) => key === String(index));
  return isList ? members.map(([, member]) => member) : new Map(members);
}

/** What a function returns, worked out from its assignments. Nothing is run. */
export function resultOf({ body, loc }: PhpFunction, spent: Scope['spent']): PhpResult {
  const scope: Scope = { variables: new Map(), spent };
  const problems: UnreadableFile[] = [];
  const passOver = ({ what, line }: Unknown) =>
    problems.push(
      new UnreadableFile(
        `This has ${what}, and PHP is never run. What it defines is left out.`,
        line,
      ),
    );

  for (const statement of body.children) {
    if (statement.kind === 'noop' || statement.kind === 'global') continue;
    if (statement.kind === 'return') {
      const value = statement.expr && evaluate(statement.expr, scope);
      if (value instanceof Unknown) passOver(value);
      return { value: withLists(value), problems };
    }
    const expression = statement.kind === 'expressionstatement' ? statement.expression : undefined;
    // Features lists a module's texts as bare calls of t(), for the translation tools.
    if (expression?.kind === 'call' && !(evaluate(expression, scope) instanceof Unknown)) continue;
    if (expression?.kind === 'assign') {
      const obstacle = assign(expression, scope);
      if (obstacle) passOver(obstacle);
      continue;
    }
    const what = expression ? 'a call or expression' : `a statement "${statement.kind}"`;
    const reason = new Unknown(statement.loc.start.line, what);
    forgetAssigned(statement, reason, scope);
    passOver(reason);
  }
  problems.push(new UnreadableFile('This function has no plain "return".', loc.start.line));
  return { value: null, problems };
}
