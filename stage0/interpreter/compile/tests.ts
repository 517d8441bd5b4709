/** `value is pattern`, and the conditions in which it binds names. */
import type * as Tree from '../../syntax/tree.js';
import { typePattern } from '../../syntax/build.js';
import { dotted } from '../linking/names.js';
import { compile } from './expression.js';
import { branch, branchOnMatch, flowNode, link } from './flow.js';
import { anySignals, Node } from './node.js';
import { compilePattern } from './patterns.js';
import type { Scope } from './scope.js';

const TRUE = Node.constant(true);
const FALSE = Node.constant(false);

function namesEnum(path: readonly Tree.Name[], scope: Scope): boolean {
  const { text } = path.at(-1)!;
  const found = path.length === 1
    ? scope.lookUp(text) ?? scope.names.declared('values', text)
    : scope.names.capsuleNamed(dotted(path.slice(0, -1)))?.own('values', text);
  return !(found instanceof Node) && found?.sort === 'enum';
}

/** The parser cannot tell the type `Tree.If` from the member `Tide.LOW`. */
function withTypes(pattern: Tree.Pattern, scope: Scope): Tree.Pattern {
  if (pattern.kind === 'AsPattern') return { ...pattern, pattern: withTypes(pattern.pattern, scope) };
  if (pattern.kind === 'EitherPattern') {
    return { ...pattern, options: pattern.options.map((option) => withTypes(option, scope)) };
  }
  if (pattern.kind !== 'MemberPattern' || namesEnum(pattern.path.slice(0, -1), scope)) return pattern;
  return typePattern({ kind: 'NamedType', path: pattern.path, arguments: [], at: pattern.at });
}

/** Binds the pattern's names in the innermost block. */
function bindingTest({ value, pattern }: Tree.Is, scope: Scope): Node {
  const subject = compile(value, scope);
  const matcher = compilePattern(withTypes(pattern, scope), scope);
  return flowNode((then) => {
    const yes = then(TRUE), no = then(FALSE);
    return link(subject, (leaf) => branchOnMatch(leaf, matcher, yes, no));
  }, subject.signals);
}

export function compileTest(expr: Tree.Is, scope: Scope): Node {
  return scope.inBlock(() => bindingTest(expr, scope));
}

/** The operands of a chain of `&&`, without their brackets. */
function conjuncts(condition: Tree.Expr): Tree.Expr[] {
  const found: Tree.Expr[] = [];
  const waiting = [condition];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    if (next.kind === 'Group') waiting.push(next.value);
    else if (next.kind === 'Binary' && next.operator === 'and') waiting.push(next.right, next.left);
    else found.push(next);
  }
  return found;
}

/** A condition or a guard. It binds the names of its tests in the innermost block. */
export function compileCondition(condition: Tree.Expr, scope: Scope): Node {
  const operands = conjuncts(condition);
  if (!operands.some(({ kind }) => kind === 'Is')) return compile(condition, scope);
  const nodes = operands.map((each) => (each.kind === 'Is' ? bindingTest(each, scope) : compile(each, scope)));
  const site = scope.site(condition.at);
  return flowNode((then) => {
    const no = then(FALSE);
    return nodes.reduceRight((rest, node) => branch(node, site, rest, no), then(TRUE));
  }, anySignals(nodes));
}
