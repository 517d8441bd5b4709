/** Blocks, `if`, pipelines, `return` and `?`. */
import type * as Tree from '../../syntax/tree.js';
import { enumMember } from '../linking/capsule.js';
import { mark } from '../machine.js';
import { mismatch } from '../values/expect.js';
import { ERR, NONE, OK, SOME, VOID } from '../values/value.js';
import { compile } from './expression.js';
import { branch, flowNode, link, sequence, type Flow, type Step } from './flow.js';
import { compileLambda } from './functions.js';
import { anySignals, evaluate, Node } from './node.js';
import { compileDestructuring } from './patterns.js';
import type { Position, Scope } from './scope.js';
import { compileCondition } from './tests.js';

const NOTHING = Node.constant(VOID);

/** Binds the statement's names in the innermost block. The step's node gives the statement's value. */
export function compileStatement(statement: Tree.Statement, scope: Scope): Step {
  switch (statement.kind) {
    case 'Binding': {
      const { name, value } = statement;
      const node = value.kind === 'Lambda' ? compileLambda(value, scope, name.text) : compile(value, scope);
      const slot = node.isConstant || name.text === '_' ? scope.scratchSlot() : scope.newSlot();
      scope.bind(name.text, node.isConstant ? node : Node.local(slot));
      return { slot, node };
    }
    case 'Destructuring':
      return { node: compileDestructuring(statement, scope), slot: scope.scratchSlot(), isUnread: true };
    case 'EnumDeclaration':
      scope.bind(statement.name.text, enumMember(statement));
      return { node: NOTHING, slot: scope.scratchSlot() };
    default:
      return { node: compile(statement, scope), slot: scope.scratchSlot() };
  }
}

function compileLast(statement: Tree.Statement | undefined, scope: Scope, position: Position): Node {
  switch (statement?.kind) {
    case undefined: return NOTHING;
    case 'Binding':
    case 'Destructuring':
    case 'EnumDeclaration': return compileStatement(statement, scope).node;
    default: return compile(statement!, scope, position);
  }
}

/** The `return` that an `if` with one branch and no `else` consists of. */
function earlyReturn(statement: Tree.Statement): { condition: Tree.Expr; body: Tree.Return } | undefined {
  if (statement.kind !== 'If' || statement.otherwise !== null || statement.branches.length > 1) return undefined;
  const [{ condition, body }] = statement.branches;
  const only = body.kind === 'Block' && body.statements.length === 1 ? body.statements[0] : body;
  return only.kind === 'Return' ? { condition, body: only } : undefined;
}

/** Bounds the rewriting below, as each early return nests the rest of its block one JavaScript call deeper. */
const MOST_NESTED_RETURNS = 16;

const endsFunction = (position: Position): boolean => position === 'tail' || position === 'inlined';

/** At a function's end, `if (c) return x` and the statements after it become `if (c) x else { … }`. */
function compileStatements(statements: readonly Tree.Statement[], scope: Scope, position: Position, depth = 0): Node {
  const steps: Step[] = [];
  // Coverage counts the `if` as it is written.
  const nests = endsFunction(position) && depth < MOST_NESTED_RETURNS && !scope.runtime.coverage;
  for (const [index, statement] of statements.slice(0, -1).entries()) {
    const exit = nests ? earlyReturn(statement) : undefined;
    if (exit !== undefined) {
      const first = compileBranch(exit.condition, () => compile(exit.body, scope, position), scope);
      const rest = compileStatements(statements.slice(index + 1), scope, position, depth + 1);
      return sequence(steps, branching([first], rest));
    }
    const step = compileStatement(statement, scope);
    if (!step.node.isConstant) steps.push(step);
  }
  return sequence(steps, compileLast(statements.at(-1), scope, position));
}

export function compileBlock({ statements }: Tree.Block, scope: Scope, position: Position): Node {
  return scope.inBlock(() => compileStatements(statements, scope, position));
}

interface Branch {
  readonly condition: Node;
  readonly body: Node;
  readonly site: number;
}

export function compileIf(expr: Tree.If, scope: Scope, position: Position): Node {
  const unused = position === 'value' || position === 'inlined' ? 'value' : 'voidTail';
  const dropping = (node: Node): Node => sequence([{ node, slot: scope.scratchSlot() }], NOTHING);
  const compileBody = (body: Tree.Expr): Node =>
    expr.otherwise ? compile(body, scope, position) : dropping(compile(body, scope, unused));
  const branches = expr.branches.map(({ condition, body }) => compileBranch(condition, () => compileBody(body), scope));
  return branching(branches, expr.otherwise ? compileBody(expr.otherwise) : NOTHING);
}

function compileBranch(condition: Tree.Expr, compileBody: () => Node, scope: Scope): Branch {
  const site = scope.site(condition.at);
  return scope.inBlock(() => ({ condition: compileCondition(condition, scope), body: compileBody(), site }));
}

function branching(branches: readonly Branch[], otherwise: Node): Node {
  const flow: Flow = (then) => branches.reduceRight(
    (rest, { condition, site, body }) => branch(condition, site, link(body, then), rest),
    link(otherwise, then),
  );
  return flowNode(flow, anySignals([otherwise, ...branches.flatMap(({ condition, body }) => [condition, body])]));
}

/** Threads a value through stages in one slot, so that a chain of any length needs no stack. */
export function chain(first: Node, count: number, scope: Scope, stage: (before: Node, index: number) => Node): Node {
  return scope.inBlock(() => {
    const slot = scope.newSlot();
    const nodes = [first, ...Array.from({ length: count }, (_, index) => stage(Node.local(slot), index))];
    return sequence(nodes.slice(0, -1).map((node) => ({ slot, node })), nodes[count]);
  });
}

export function compilePipeline({ source, steps }: Tree.Pipeline, scope: Scope, position: Position): Node {
  const outer = scope.piped;
  const node = chain(compile(source, scope), steps.length, scope, (before, index) => {
    scope.piped = before;
    return compile(steps[index], scope, index === steps.length - 1 ? position : 'value');
  });
  scope.piped = outer;
  return node;
}

export function compileReturn({ value }: Tree.Return, scope: Scope, position: Position): Node {
  if (position === 'inlined') return value ? compile(value, scope, position) : NOTHING;
  scope.trial?.refuse();
  const result = value ? compile(value, scope, 'tail') : NOTHING;
  if (position === 'tail') return result;
  return Node.computed((frame) => {
    const outcome = evaluate(result, frame);
    if (outcome === null || outcome === undefined) return outcome;
    frame[0] = outcome;
    return undefined;
  }, true);
}

export function compileTry(expr: Tree.Try, scope: Scope): Node {
  scope.trial?.refuse();
  const tried = compile(expr.value, scope);
  const site = scope.site(expr.at);
  return Node.computed((frame) => {
    const outcome = evaluate(tried, frame);
    const shape = Array.isArray(outcome) ? outcome[0] : null;
    if (Array.isArray(outcome) && (shape === OK || shape === SOME)) return outcome[1];
    if (outcome === null || outcome === undefined) return outcome;
    mark(site);
    if (shape !== ERR && outcome !== NONE) throw mismatch('an Option or a Result before ?', outcome);
    frame[0] = outcome;
    return undefined;
  }, true);
}
