/**
 * A formula is a tree of operations on numbers that one closure evaluates, on a small stack machine. That saves a call
 * for each operation, and the allocation of each fraction in between.
 */
import type { Code, Frame } from '../machine.js';
import type { Value } from '../values/value.js';
import { ARITHMETIC, remainder, type Arithmetic, type Otherwise } from './arithmetic.js';
import type { Step } from './flow.js';
import { Node, operand, read } from './node.js';

/** `rarer` relies on this order. */
const enum Op {
  Push, Add, Subtract, Multiply, Divide, Remainder, Floor, And, Or, Xor, ShiftLeft, ShiftRight, Min, Max, Multiply32,
  Sqrt, Abs,
}

/** The operators, and the primitives that a formula can hold. Those of one operand are given a second, unused. */
const OPS = {
  add: Op.Add, subtract: Op.Subtract, multiply: Op.Multiply, divide: Op.Divide, remainder: Op.Remainder,
  bitAnd: Op.And, bitOr: Op.Or, bitXor: Op.Xor, bitShiftLeft: Op.ShiftLeft, bitShiftRight: Op.ShiftRight,
  bitMultiply: Op.Multiply32, min: Op.Min, max: Op.Max, floor: Op.Floor, sqrt: Op.Sqrt, abs: Op.Abs,
} as const;

export type Operation = keyof typeof OPS;

export function isOperation(name: string): name is Operation {
  return Object.hasOwn(OPS, name);
}

/** The most values on the machine's stack. */
const MAX_DEPTH = 4;

/** Bounds the work of compiling, as each operation makes the instructions of all those below it. */
const MAX_SIZE = 48;

export class Formula {
  readonly depth: number;
  readonly size: number;

  constructor(
    readonly operation: Operation,
    readonly left: Node,
    readonly right: Node,
    readonly otherwise: Otherwise,
  ) {
    const [first, second] = [inner(left, 0), inner(right, 1)];
    this.depth = Math.max(first?.depth ?? 1, 1 + (second?.depth ?? 0));
    this.size = 1 + (first?.size ?? 0) + (second?.size ?? 0);
  }
}

/** The node's formula, if it can be part of a larger one that has `below` values on the stack. */
function inner({ formula }: Node, below: number): Formula | null {
  return formula !== null && below + formula.depth <= MAX_DEPTH && formula.size < MAX_SIZE ? formula : null;
}

/** An operand that is `null` is on the stack, and the result replaces those that are. */
class Instruction {
  constructor(
    readonly op: Op,
    readonly left: Node | null,
    readonly right: Node | null,
    readonly otherwise: Otherwise | null,
    readonly next: Instruction | null,
  ) {}
}

function instructions({ operation, left, right, otherwise }: Formula, next: Instruction | null): Instruction {
  const [first, second] = [inner(left, 0), inner(right, 1)];
  const last = new Instruction(OPS[operation], first || second ? null : left, second ? null : right, otherwise, next);
  const rest = second ? instructions(second, last) : last;
  if (first) return instructions(first, rest);
  return second ? new Instruction(Op.Push, left, null, null, rest) : rest;
}

/** The stack is `top` and the three variables after it. A `+` before a value lets the engine keep them unboxed. */
function machine(start: Instruction): Code {
  return (frame) => {
    let top = 0, second = 0, third = 0, fourth = 0;
    for (let at: Instruction | null = start; at !== null; at = at.next) {
      const { op, left, right } = at;
      if (left !== null) {
        const value = operand(left, frame);
        if (typeof value !== 'number') return resume(at, [fourth, third, second, top, value], undefined, frame);
        fourth = third;
        third = second;
        second = top;
        top = +value;
        if (op === Op.Push) continue;
      }
      let other = top;
      if (right === null) {
        top = second;
        second = third;
        third = fourth;
      } else {
        const value = operand(right, frame);
        if (typeof value !== 'number') return resume(at, [fourth, third, second, top], value, frame);
        other = +value;
      }
      // For the commonest operations, tests are quicker than the indirect jump of a `switch`.
      if (op === Op.Add) top += other;
      else if (op === Op.Multiply) top *= other;
      else if (op === Op.Subtract) top -= other;
      else top = +rarer(op, top, other);
    }
    return top;
  };
}

function rarer(op: Op, left: number, right: number): number {
  if (op <= Op.Floor) {
    return op === Op.Divide ? left / right : op === Op.Remainder ? remainder(left, right) : Math.floor(left);
  }
  if (op <= Op.Xor) return (op === Op.And ? left & right : op === Op.Or ? left | right : left ^ right) >>> 0;
  if (op <= Op.ShiftRight) return op === Op.ShiftLeft ? (left << right) >>> 0 : left >>> right;
  if (op <= Op.Max) return op === Op.Min ? Math.min(left, right) : Math.max(left, right);
  return op === Op.Multiply32 ? Math.imul(left, right) >>> 0 : op === Op.Sqrt ? Math.sqrt(left) : Math.abs(left);
}

function onNumbers(op: Op, left: number, right: number): number {
  if (op === Op.Add) return left + right;
  return op === Op.Multiply ? left * right : op === Op.Subtract ? left - right : rarer(op, left, right);
}

/**
 * Finishes a formula that has met a value other than a number, such as a text to join. The left operand of `from` is
 * on the stack, and `met` is its right one if that has been read.
 */
function resume(from: Instruction, stack: Value[], met: Value | undefined, frame: Frame): Value {
  for (let at: Instruction | null = from; at !== null; at = at.next) {
    if (at !== from && at.left !== null) stack.push(read(at.left, frame));
    if (at.op === Op.Push) continue;
    const right = (at === from ? met : undefined) ?? (at.right === null ? stack.pop()! : read(at.right, frame));
    const left = stack[stack.length - 1];
    const areNumbers = typeof left === 'number' && typeof right === 'number';
    stack[stack.length - 1] = areNumbers ? onNumbers(at.op, left, right) : at.otherwise!(left, right);
  }
  return stack[stack.length - 1];
}

const isOperator = (operation: Operation): operation is Arithmetic => operation in ARITHMETIC;

export function formulaNode(formula: Formula): Node {
  const { operation, left, right, otherwise } = formula;
  if (left.isConstant && right.isConstant && typeof left.value === 'number' && typeof right.value === 'number') {
    return Node.constant(onNumbers(OPS[operation], left.value, right.value));
  }
  const isSingle = formula.size === 1 && isOperator(operation);
  const run = isSingle ? ARITHMETIC[operation](left, right, otherwise) : machine(instructions(formula, null));
  const node = Node.computed(run);
  node.formula = formula;
  return node;
}

/** The operands never signal. */
export function operatorNode(operator: Arithmetic, left: Node, right: Node, otherwise: Otherwise): Node {
  const joins = [left, right].some((node) => node.isConstant && typeof node.value !== 'number');
  if (joins) return Node.computed(ARITHMETIC[operator](left, right, otherwise));
  return formulaNode(new Formula(operator, left, right, otherwise));
}

function leaves(node: Node): Node[] {
  return node.formula === null ? [node] : [...leaves(node.formula.left), ...leaves(node.formula.right)];
}

/**
 * `body` with the nodes of `steps` in place of their slots, if it is a formula of locals and constants that reads each
 * of those slots once, in their order.
 */
export function substituted(body: Node, steps: readonly Step[]): Node | undefined {
  if (body.formula === null || steps.some(({ node }) => node.signals)) return undefined;
  const operands = leaves(body);
  const stepOf = ({ slot }: Node): Step | undefined => steps.find((step) => step.slot === slot);
  const used = operands.flatMap((node) => stepOf(node) ?? []);
  const isPlain = operands.every((node) => (node.isConstant && !Array.isArray(node.value)) || node.slot >= 0);
  if (!isPlain || used.length !== steps.length || used.some((step, index) => step !== steps[index])) return undefined;
  const rebuilt = (node: Node): Node => {
    if (node.formula === null) return stepOf(node)?.node ?? node;
    const { operation, left, right, otherwise } = node.formula;
    return formulaNode(new Formula(operation, rebuilt(left), rebuilt(right), otherwise));
  };
  return rebuilt(body);
}
