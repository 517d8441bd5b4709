/**
 * Frames, calls and the call stack.
 *
 * A frame is an array: the running closure, the parameters, then the locals. Closures copy what they capture, so a
 * frame belongs to one call and a self tail call can reuse it.
 *
 * Code gives a value, or else a signal that its function is over, with the rest in slot 0 of the frame:
 *
 * | Signal      | Slot 0         | Meaning                                      |
 * | ----------- | -------------- | -------------------------------------------- |
 * | `undefined` | a value        | `return` or `?` gave this result             |
 * | `null`      | the closure    | a self tail call: run the same frame again   |
 * | `null`      | a frame        | a tail call                                  |
 * | `null`      | a `Discarding` | a tail call whose result is replaced by void |
 */
import { counted, illTyped, panic } from './errors.js';
import { describe } from './values/show.js';
import { VOID, type Value } from './values/value.js';

export type Frame = Value[];
export type Outcome = Value | null | undefined;
export type Code = (frame: Frame) => Outcome;

export interface Body {
  readonly run: Code;
  readonly frameSize: number;
}

/** A function's code, which is compiled when its first frame is made. */
export class Routine {
  run: Code = () => VOID;
  /** Until compiled, too large for any quick way to make a frame. */
  frameSize = 0x3fffffff;

  /** `arity` is -1 for an overloaded name, whose `choose` picks the function to call. */
  constructor(
    readonly name: string,
    readonly arity: number,
    private compile: (() => Body) | null,
    readonly choose: ((values: Value[]) => Closure) | null = null,
  ) {}

  prepare(): this {
    if (this.compile !== null) {
      ({ run: this.run, frameSize: this.frameSize } = this.compile());
      this.compile = null;
    }
    return this;
  }
}

export class Closure {
  constructor(readonly routine: Routine, readonly captured: readonly Value[] = []) {}
}

export class Discarding {
  constructor(readonly frame: Frame) {}
}

const MAX_DEPTH = 1_000_000;

/**
 * The call stack as site numbers, for traces. Each open call has two entries: where it was made, and the last tail
 * call that the program has made within it (or 0). The entry above them marks the operation under way.
 */
export const callSites = new Int32Array(2 * MAX_DEPTH + 4);
export const callStack = { top: 0 };

export function mark(site: number): void {
  callSites[callStack.top] = site;
}

export function markTailCall(site: number): void {
  callSites[callStack.top - 1] = site;
}

function largeFrame(callee: Closure, first: Value, second: Value, third: Value): Frame {
  const frame = [callee, first, second, third];
  for (let size = callee.routine.prepare().frameSize; size > 4; size--) frame.push(0);
  return frame;
}

/** Array literals of a fixed size are by far the cheapest way to allocate. Spare arguments are 0. */
export function newFrame(callee: Closure, first: Value, second: Value, third: Value): Frame {
  const size = callee.routine.frameSize;
  if (size <= 4) return [callee, first, second, third];
  if (size <= 8) return [callee, first, second, third, 0, 0, 0, 0];
  if (size <= 14) return [callee, first, second, third, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
  if (size <= 24) return [callee, first, second, third, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
  return largeFrame(callee, first, second, third);
}

/** The frame for a call of any value, with every check made. */
export function frameFor(callee: Value, values: Value[]): Frame {
  if (!(callee instanceof Closure)) throw illTyped(`${describe(callee)} cannot be called`);
  const chosen = callee.routine.choose?.(values) ?? callee;
  const { name, arity } = chosen.routine;
  if (arity !== values.length) throw illTyped(`${name} takes ${counted(arity, 'argument')}, not ${values.length}`);
  const frame = newFrame(chosen, 0, 0, 0);
  for (let index = 0; index < arity; index++) frame[index + 1] = values[index];
  return frame;
}

/** The trampoline: follows signals until there is a value. */
function finish(first: Frame, firstSignal: null | undefined): Value {
  let frame = first;
  let outcome: Outcome = firstSignal;
  let discards = false;
  while (outcome === null) {
    const next = frame[0] as unknown as Frame | Closure | Discarding;
    if (!(next instanceof Closure)) {
      // The caller still holds the first frame, which must not keep all the later ones alive.
      frame[0] = 0;
      discards ||= !Array.isArray(next);
      frame = Array.isArray(next) ? next : next.frame;
    }
    outcome = (frame[0] as Closure).routine.run(frame);
  }
  if (discards) return VOID;
  return outcome === undefined ? frame[0] : outcome;
}

/** Runs a new frame to its end, as a call made at `site`. */
export function enter(frame: Frame, site: number): Value {
  const { top } = callStack;
  if (top >= 2 * MAX_DEPTH) throw panic('stack overflow');
  callSites[top] = site;
  callSites[top + 1] = 0;
  callStack.top = top + 2;
  const outcome = (frame[0] as Closure).routine.run(frame);
  const value = outcome === null || outcome === undefined ? finish(frame, outcome) : outcome;
  callStack.top = top;
  return value;
}

export function takes(callee: Value, count: number): callee is Closure {
  return callee instanceof Closure && callee.routine.arity === count;
}

// These serve natives, whose callbacks count as made at the marked operation.

export function call(callee: Value, values: Value[]): Value {
  return enter(frameFor(callee, values), callSites[callStack.top]);
}

export function call1(callee: Value, first: Value): Value {
  return takes(callee, 1) ? enter(newFrame(callee, first, 0, 0), callSites[callStack.top]) : call(callee, [first]);
}

export function call2(callee: Value, first: Value, second: Value): Value {
  if (!takes(callee, 2)) return call(callee, [first, second]);
  return enter(newFrame(callee, first, second, 0), callSites[callStack.top]);
}

/** Gives `undefined` for arguments that it leaves to the library's own version of the function. */
export type NativeCode = (...values: Value[]) => Value | undefined;

/** A function written in TypeScript. A call that knows it needs no frame. */
export class Native {
  readonly closure: Closure;

  constructor(name: string, arity: number, readonly code: NativeCode, readonly fallback: (values: Value[]) => Value) {
    const run: Code = (frame) => {
      const values = frame.slice(1, arity + 1);
      mark(0);
      return code(...values) ?? fallback(values);
    };
    this.closure = new Closure(new Routine(name, arity, () => ({ run, frameSize: arity + 1 })));
  }
}
