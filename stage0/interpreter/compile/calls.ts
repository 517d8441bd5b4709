import type * as Tree from '../../syntax/tree.js';
import {
  VoidTailCall, enter, frameFor, mark, markTailCall, newFrame, takes,
  type Closure, type Code, type Frame,
} from '../machine.js';
import type { Value } from '../values/value.js';
import { compile, compileAll } from './expression.js';
import { inlineCall } from './inlining.js';
import { nativeCall } from './native-calls.js';
import { Node, operand, read, readAll } from './node.js';
import type { Position, Scope } from './scope.js';

const SPARE = Node.constant(0);

/** The parts of a call. The first three arguments have fields of their own, so most calls need no loop. */
class CallSite {
  readonly first: Node;
  readonly second: Node;
  readonly third: Node;
  readonly count: number;
  /** Whether the callee is a constant function with this many parameters. */
  readonly known: boolean;

  constructor(readonly callee: Node, readonly values: readonly Node[], readonly site: number) {
    [this.first = SPARE, this.second = SPARE, this.third = SPARE] = values;
    this.count = values.length;
    this.known = callee.isConstant && takes(callee.value, this.count);
  }
}

function checkedFrame(callee: Value, call: CallSite, frame: Frame): Frame {
  const values = readAll(call.values, frame);
  mark(call.site);
  return frameFor(callee, values);
}

function calleeFrame(call: CallSite, frame: Frame): Frame {
  const { count } = call;
  const callee = call.known ? call.callee.value : read(call.callee, frame);
  if (!call.known && !takes(callee, count)) return checkedFrame(callee, call, frame);
  const first = read(call.first, frame);
  if (count <= 1) return newFrame(callee as Closure, first, 0, 0);
  const made = newFrame(callee as Closure, first, read(call.second, frame), read(call.third, frame));
  for (let index = 3; index < count; index++) made[index + 1] = read(call.values[index], frame);
  return made;
}

function plainCall(call: CallSite): Code {
  const { first, second, third, site } = call;
  const callee = call.callee.value as Closure;
  switch (call.known && call.count) {
    case 1: return (frame) => enter(callee, newFrame(callee, operand(first, frame), 0, 0), site);
    case 2: return (frame) => enter(callee, newFrame(callee, read(first, frame), read(second, frame), 0), site);
    case 3: return (frame) => {
      return enter(callee, newFrame(callee, read(first, frame), read(second, frame), read(third, frame)), site);
    };
    default: return (frame) => {
      const made = calleeFrame(call, frame);
      return enter(made[0] as Closure, made, site);
    };
  }
}

function tailCall(call: CallSite, position: Position, traced: boolean): Code {
  const discards = position === 'voidTail';
  return (frame) => {
    const next = calleeFrame(call, frame);
    if (traced) markTailCall(call.site);
    frame[0] = (discards ? new VoidTailCall(next) : next) as unknown as Value;
    return null;
  };
}

/** Overwrites the parameters that change, once all the arguments are known. */
function selfTailCall(values: readonly Node[]): Code {
  const changes = values.flatMap((node, index) => (node.slot === index + 1 ? [] : [{ node, slot: index + 1 }]));
  const nodes = changes.map(({ node }) => node);
  const slots = changes.map(({ slot }) => slot);
  const [a, b, c, d] = nodes;
  const [slotA, slotB, slotC, slotD] = slots;
  switch (changes.length) {
    case 1: return (frame) => {
      frame[slotA] = read(a, frame);
      return null;
    };
    case 2: return (frame) => {
      const first = read(a, frame);
      frame[slotB] = read(b, frame);
      frame[slotA] = first;
      return null;
    };
    case 3: return (frame) => {
      const first = read(a, frame);
      const second = read(b, frame);
      frame[slotC] = read(c, frame);
      frame[slotB] = second;
      frame[slotA] = first;
      return null;
    };
    case 4: return (frame) => {
      const first = read(a, frame);
      const second = read(b, frame);
      const third = read(c, frame);
      frame[slotD] = read(d, frame);
      frame[slotC] = third;
      frame[slotB] = second;
      frame[slotA] = first;
      return null;
    };
    default: return (frame) => {
      const results = readAll(nodes, frame);
      for (let index = 0; index < slots.length; index++) frame[slots[index]] = results[index];
      return null;
    };
  }
}

/** The first operand is the callee. */
export function callNode(operands: readonly Node[], at: Tree.Span, scope: Scope, position: Position): Node {
  return scope.withOperands(operands, ([callee, ...values]) => {
    const call = new CallSite(callee, values, scope.site(at));
    const native = call.known ? scope.runtime.globals.nativeBehind(callee.value) : undefined;
    if (native !== undefined) return nativeCall(native, values, call.site);
    scope.trial?.refuse();
    if (position === 'value' || position === 'inlined') return Node.computed(plainCall(call));
    const loops = position === 'tail' && callee === scope.self && values.length === scope.arity;
    const node = Node.computed(loops ? selfTailCall(values) : tailCall(call, position, !scope.inLibrary), true);
    node.isSelfTailCall = loops;
    return node;
  });
}

export function compileCall(expr: Tree.Call, scope: Scope, position: Position): Node {
  const callee = compile(expr.callee, scope);
  return inlineCall(callee, expr, scope)
    ?? callNode([callee, ...compileAll(expr.arguments, scope)], expr.at, scope, position);
}
