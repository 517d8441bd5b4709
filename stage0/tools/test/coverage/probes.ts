/** Chooses a file's probes: the expressions whose evaluations are counted, for its lines, functions and branches. */
import type * as Tree from '../../../syntax/tree.js';
import { isTest } from '../suite.js';
import { ADDED } from '../types.js';

/** A `probe` is an index in `lines`, and in the counts of a run. */
export interface Plan {
  /** The line that each probe starts on. */
  readonly lines: number[];
  readonly functions: { readonly name: string; readonly line: number; readonly probe: number }[];
  /** An `if` without `else` has one more way, which `whole` takes when it takes none of `ways`. */
  readonly choices: { readonly line: number; readonly ways: number[]; readonly whole?: number }[];
}

/** Tells an expression from the others of its file, and is the same each time that the file is parsed. */
export const keyOf = ({ kind, at }: Tree.Expr): string => `${kind} ${at.start} ${at.end}`;

type Syntax = Tree.Statement | Tree.Member;

function lineFinder(text: string): (at: Tree.Span) => number {
  const lines = new Uint32Array(text.length + 1);
  for (let at = 0; at < text.length; at++) lines[at + 1] = lines[at] + Number(text[at] === '\n');
  return ({ start }) => lines[start] + 1;
}

class Planner {
  readonly plan: Plan = { lines: [], functions: [], choices: [] };
  readonly probes = new Map<string, number>();

  constructor(private readonly lineOf: (at: Tree.Span) => number) {}

  /** `owner` is the full name of the function or capsule around the node. */
  visit(node: unknown, owner: string): void {
    if (typeof node !== 'object' || node === null) return;
    const syntax = node as Syntax;
    const name = syntax.kind === 'Binding' ? `${owner}.${syntax.name.text}` : owner;
    this.note(syntax, name);
    for (const child of Object.values(node)) this.visit(child, name);
  }

  private note(node: Syntax, name: string): void {
    switch (node.kind) {
      case 'Binding':
        if (node.value.kind !== 'Lambda') this.probe(node.value);
        else this.plan.functions.push({ name, line: this.lineOf(node.at), probe: this.probe(node.value.body) });
        break;
      case 'Destructuring':
        this.probe(node.value);
        break;
      case 'Lambda':
        this.probe(node.body);
        break;
      case 'Block':
        for (const statement of node.statements) if (isExpression(statement)) this.probe(statement);
        break;
      case 'Pipeline':
        for (const step of node.steps) this.probe(step);
        break;
      case 'If': {
        const bodies = [...node.branches.map(({ body }) => body), ...(node.otherwise ? [node.otherwise] : [])];
        const whole = this.probe(node);
        this.choice(node, bodies, node.otherwise ? undefined : whole);
        break;
      }
      case 'Match':
        this.probe(node);
        this.choice(node, node.arms.map(({ body }) => body));
    }
  }

  private choice({ at }: Tree.Expr, bodies: readonly Tree.Expr[], whole?: number): void {
    this.plan.choices.push({ line: this.lineOf(at), ways: bodies.map((body) => this.probe(body)), whole });
  }

  private probe(expr: Tree.Expr): number {
    const key = keyOf(expr);
    if (!this.probes.has(key)) this.probes.set(key, this.plan.lines.push(this.lineOf(expr.at)) - 1);
    return this.probes.get(key)!;
  }
}

function isExpression(statement: Tree.Statement): statement is Tree.Expr {
  return statement.kind !== 'Binding' && statement.kind !== 'Destructuring' && statement.kind !== 'EnumDeclaration';
}

/** Leaves out the tests and the code that the runner adds, so that adding it does not change a file's plan. */
export function planOf(text: string, module: Tree.Module): { plan: Plan; probes: ReadonlyMap<string, number> } {
  const planner = new Planner(lineFinder(text));
  for (const { name, members } of module.capsules) {
    if (name.text === ADDED || name.text.endsWith('Test')) continue;
    const own = members.filter((member) => !isTest(member) && !member.name.text.includes(ADDED));
    planner.visit(own, name.text);
  }
  return { plan: planner.plan, probes: planner.probes };
}
