import type { Closure, Code, Frame, Outcome } from '../machine.js';
import { NO_SHAPE, type Shape, type Value } from '../values/value.js';
import type { Flow, Instruction } from './flow.js';
import type { Formula } from './formulas.js';

const COMPUTED = -1;
const CONSTANT = -2;
const CAPTURED = -3;
const FIELD = -4;

/** A compiled expression. */
export class Node {
  /** Which captured value it is, or the slot of the struct whose field it is. */
  index = 0;
  /** For a field, the struct that it was last read from, and its place there. */
  shape: Shape = NO_SHAPE;
  offset = 0;
  /** Set if the node is an operation on numbers, so that a larger formula can take it in. */
  formula: Formula | null = null;
  /** Set if the node binds or branches, so that a larger flow can take it in. */
  flow: Flow | null = null;
  /** Set if the node only binds a pattern's names. Gives instructions that do so and go on to `next`. */
  unpack: ((next: Instruction) => Instruction) | null = null;
  /** Set if the node makes a tuple, which need not be made if it is taken apart at once. */
  items: readonly Node[] | null = null;
  isSelfTailCall = false;

  private constructor(
    /** For a local, its frame slot. Otherwise one of the negative kinds above. */
    public slot: number,
    public value: Value,
    public run: Code,
    /**
     * Whether it may give a signal in place of a value: `null` or `undefined`, for a tail call
     * or a return. See `machine.ts`.
     */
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

  static captured(index: number): Node {
    const node = new Node(CAPTURED, 0, (frame) => (frame[0] as Closure).captured[index], false);
    node.index = index;
    return node;
  }

  /** `run` reads the field whatever the target is, and keeps `shape` and `offset` up to date. */
  static field(target: Node, run: Code): Node {
    const node = new Node(target.slot >= 0 ? FIELD : COMPUTED, 0, run, false);
    node.index = target.slot;
    return node;
  }

  get isConstant(): boolean {
    return this.slot === CONSTANT;
  }

  /** Turns the node into a constant, once a capsule's value has been computed. */
  settle(value: Value): void {
    this.value = value;
    this.slot = CONSTANT;
  }
}

// V8 inlines `evaluate` and `operand` only while they are small, so they write CONSTANT and the other kinds as bare
// numbers.

/** Evaluates a node. Locals and constants are read directly, which saves calling `run`. */
export function evaluate(node: Node, frame: Frame): Outcome {
  const { slot } = node;
  return slot >= 0 ? frame[slot] : slot === -2 ? node.value : node.run(frame);
}

/** For a node that never signals. */
export const read = evaluate as (node: Node, frame: Frame) => Value;

/** As `read`, but it also saves the call for captured values and the fields of locals. For nodes with few operands. */
export function operand(node: Node, frame: Frame): Value {
  const { slot } = node;
  if (slot >= 0) return frame[slot];
  if (slot !== -1) {
    if (slot === -2) return node.value;
    if (slot === -3) return (frame[0] as Closure).captured[node.index];
    const target = frame[node.index];
    if (Array.isArray(target) && target[0] === node.shape) return target[node.offset] as Value;
  }
  return node.run(frame) as Value;
}

export function readAll(nodes: readonly Node[], frame: Frame): Value[] {
  // V8 makes an array literal soonest.
  switch (nodes.length) {
    case 1: return [read(nodes[0], frame)];
    case 2: return [read(nodes[0], frame), read(nodes[1], frame)];
    case 3: return [read(nodes[0], frame), read(nodes[1], frame), read(nodes[2], frame)];
    case 4: return [read(nodes[0], frame), read(nodes[1], frame), read(nodes[2], frame), read(nodes[3], frame)];
  }
  const values = new Array<Value>(nodes.length);
  for (let index = 0; index < nodes.length; index++) values[index] = read(nodes[index], frame);
  return values;
}

export function anySignals(nodes: readonly (Node | null)[]): boolean {
  return nodes.some((node) => node?.signals);
}
