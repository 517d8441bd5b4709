import type { Code, Frame, Outcome } from '../machine.js';
import type { Value } from '../values/value.js';

const COMPUTED = -1;
const CONSTANT = -2;

/** A compiled expression. */
export class Node {
  private constructor(
    /** The frame slot that holds the value, if that is all there is to it. */
    public slot: number,
    public value: Value,
    readonly run: Code,
    /** Whether it may give a signal in place of a value. */
    readonly signals: boolean,
  ) {}

  static computed(run: Code, signals = false): Node {
    return new Node(COMPUTED, 0, run, signals);
  }

  static constant(value: Value): Node {
    return new Node(CONSTANT, value, () => value, false);
  }

  static local(slot: number): Node {
    return new Node(slot, 0, (frame) => frame[slot], false);
  }

  get isConstant(): boolean {
    return this.slot === CONSTANT;
  }

  /** Records that the value will never be another. */
  settle(value: Value): void {
    this.value = value;
    this.slot = CONSTANT;
  }
}

/** Inlined into each node, this saves the call for locals and constants, without a variant for each kind of operand. */
export function evaluate(node: Node, frame: Frame): Outcome {
  const { slot } = node;
  return slot >= 0 ? frame[slot] : slot === -1 ? node.run(frame) : node.value;
}

/** For a node that never signals. */
export const read = evaluate as (node: Node, frame: Frame) => Value;

export function readAll(nodes: readonly Node[], frame: Frame): Value[] {
  const values: Value[] = [];
  for (const node of nodes) values.push(read(node, frame));
  return values;
}

export function anySignals(nodes: readonly (Node | null)[]): boolean {
  return nodes.some((node) => node?.signals);
}

/** Evaluates a node into a slot. */
export interface Step {
  readonly slot: number;
  readonly node: Node;
}

function twoSteps({ slot, node }: Step, { slot: nextSlot, node: next }: Step, last: Node): Code {
  return (frame) => {
    const first = evaluate(node, frame);
    if (first === null || first === undefined) return first;
    frame[slot] = first;
    const second = evaluate(next, frame);
    if (second === null || second === undefined) return second;
    frame[nextSlot] = second;
    return evaluate(last, frame);
  };
}

function oneStep({ slot, node }: Step, last: Node): Code {
  return (frame) => {
    const outcome = evaluate(node, frame);
    if (outcome === null || outcome === undefined) return outcome;
    frame[slot] = outcome;
    return evaluate(last, frame);
  };
}

function manySteps(steps: readonly Step[], last: Node): Code {
  return (frame) => {
    for (let index = 0; index < steps.length; index++) {
      const { slot, node } = steps[index];
      const outcome = node.run(frame);
      if (outcome === null || outcome === undefined) return outcome;
      frame[slot] = outcome;
    }
    return evaluate(last, frame);
  };
}

/** Runs the steps and then `last`, stopping at a signal. */
export function sequence(steps: readonly Step[], last: Node): Node {
  if (steps.length === 0) return last;
  const signals = last.signals || steps.some(({ node }) => node.signals);
  if (steps.length === 1) return Node.computed(oneStep(steps[0], last), signals);
  return Node.computed(steps.length === 2 ? twoSteps(steps[0], steps[1], last) : manySteps(steps, last), signals);
}
