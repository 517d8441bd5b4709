/**
 * A flow is a graph of bindings, branches and pattern tests that one closure runs. Nested blocks, conditions and
 * matches are linked into one flow, which saves a call for each, and a self tail call is a jump to its start.
 */
import { mark, type Code, type Outcome } from '../machine.js';
import { mismatch } from '../values/expect.js';
import type { Value } from '../values/value.js';
import type { Comparison } from './conditions.js';
import { matches, type Matcher } from './matchers.js';
import { Node, operand } from './node.js';

const enum Kind { Result, Compare, Loop, Store, Match, Branch, Switch }

/** Evaluates its node, and acts on the value. */
export class Instruction {
  /** A frame slot to store to, or the site of a branch. */
  place = 0;
  comparison: Comparison | null = null;
  matcher: Matcher | null = null;
  choose: ((value: Value) => Instruction) | null = null;

  constructor(
    readonly kind: Kind,
    readonly node: Node,
    readonly next: Instruction | null = null,
    /** Where a test that fails leads. */
    readonly otherwise: Instruction | null = null,
  ) {}
}

/** Gives the instructions that use the value of a node that is no flow. */
export type Continuation = (node: Node) => Instruction;

/** Gives an expression's first instruction. It calls `then` for each node that may give the expression's value. */
export type Flow = (then: Continuation) => Instruction;

export function link(node: Node, then: Continuation): Instruction {
  return node.flow === null ? then(node) : node.flow(then);
}

export function result(node: Node): Instruction {
  return new Instruction(Kind.Result, node);
}

export function store(node: Node, slot: number, next: Instruction): Instruction {
  return link(node, (leaf) => {
    const instruction = new Instruction(Kind.Store, leaf, next);
    instruction.place = slot;
    return instruction;
  });
}

/** It is an error at `site` if the condition gives no Boolean. */
export function branch(condition: Node, site: number, next: Instruction, otherwise: Instruction): Instruction {
  return link(condition, (leaf) => {
    if (leaf.isConstant && typeof leaf.value === 'boolean') return leaf.value ? next : otherwise;
    const instruction = new Instruction(Kind.Branch, leaf, next, otherwise);
    instruction.place = site;
    return instruction;
  });
}

export function branchOnComparison(comparison: Comparison, next: Instruction, otherwise: Instruction): Instruction {
  const instruction = new Instruction(Kind.Compare, comparison.left, next, otherwise);
  instruction.comparison = comparison;
  return instruction;
}

export function branchOnMatch(node: Node, matcher: Matcher, next: Instruction, otherwise: Instruction): Instruction {
  const instruction = new Instruction(Kind.Match, node, next, otherwise);
  instruction.matcher = matcher;
  return instruction;
}

export function switchOn(node: Node, choose: (value: Value) => Instruction): Instruction {
  const instruction = new Instruction(Kind.Switch, node);
  instruction.choose = choose;
  return instruction;
}

function notBoolean(value: Value, site: number): never {
  mark(site);
  throw mismatch('a Boolean', value);
}

/** A signal (see `machine.ts`) ends the flow. */
function machine(start: Instruction): Code {
  return (frame) => {
    for (let at = start; ; ) {
      const value = operand(at.node, frame) as Outcome;
      const { kind } = at;
      if (kind === Kind.Result) return value;
      if (kind === Kind.Compare) {
        const comparison = at.comparison!;
        at = comparison.holds(value!, operand(comparison.right, frame)) ? at.next! : at.otherwise!;
      } else if (value === null || value === undefined) {
        if (kind !== Kind.Loop) return value;
        at = start;
      } else if (kind === Kind.Store) {
        frame[at.place] = value;
        at = at.next!;
      } else if (kind === Kind.Match) {
        at = matches(at.matcher!, value, frame) ? at.next! : at.otherwise!;
      } else if (kind === Kind.Branch) {
        at = value === true ? at.next! : value === false ? at.otherwise! : notBoolean(value, at.place);
      } else {
        at = at.choose!(value);
      }
    }
  };
}

/** Most flows become part of a larger one, so a flow is linked by itself only if it is run. */
export function flowNode(flow: Flow, signals: boolean): Node {
  const node: Node = Node.computed((frame) => (node.run = machine(flow(result)))(frame), signals);
  node.flow = flow;
  return node;
}

/** Unless it `mayLoop`, the code ends with a signal at a self tail call. */
export function functionCode({ flow, run }: Node, mayLoop: boolean): Code {
  if (flow === null) return run;
  return machine(flow((leaf) => (mayLoop && leaf.isSelfTailCall ? new Instruction(Kind.Loop, leaf) : result(leaf))));
}

/** Evaluates a node into a slot. */
export interface Step {
  readonly slot: number;
  readonly node: Node;
  /** Set if nothing reads the slot. */
  readonly isUnread?: boolean;
}

function linkStep(next: Instruction, { slot, node, isUnread }: Step): Instruction {
  return isUnread && node.unpack !== null ? node.unpack(next) : store(node, slot, next);
}

/** Runs the steps and then `last`, stopping at a signal. */
export function sequence(steps: readonly Step[], last: Node): Node {
  if (steps.length === 0) return last;
  const signals = last.signals || steps.some(({ node }) => node.signals);
  return flowNode((then) => steps.reduceRight(linkStep, link(last, then)), signals);
}
