/**
 * Frames, calls and the call stack.
 *
 * A frame is an array: the running closure, the parameters, then the locals. Closures copy what they capture, so a
 * frame belongs to one call and a self tail call can reuse it.
 *
 * Code gives a value, or else a signal that its function is over, with the rest in slot 0 of the frame:
 *
 * | Signal      | Slot 0           | Meaning                                      |
 * | ----------- | ---------------- | -------------------------------------------- |
 * | `undefined` | a value          | `return` or `?` gave this result             |
 * | `null`      | the closure      | a self tail call: run the same frame again   |
 * | `null`      | a frame          | a tail call                                  |
 * | `null`      | a `VoidTailCall` | a tail call whose result is replaced by void |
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
  /** Starts out huge, so that the first call takes the slow path, `largeFrame`, which compiles the body. */
  frameSize = 0x3fffffff;
  /** What a very large frame is copied from. */
  blankFrame: Frame | null = null;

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

/** A tail call whose result is replaced by void. */
export class VoidTailCall {
  constructor(readonly frame: Frame) {}
}

const MAX_DEPTH = 1_000_000;
const MAX_TOP = 2 * MAX_DEPTH;

/**
 * The call stack as site numbers, for traces. Each open call has two entries: where it was made, and the last tail
 * call that the program has made within it (or 0). The entry above them marks the operation under way.
 */
export const callSites = new Int32Array(MAX_TOP + 4);
export const callStack = { top: 0 };

/** Records the source site of the operation under way, which is where an error in it is reported. */
export function mark(site: number): void {
  callSites[callStack.top] = site;
}

export function markTailCall(site: number): void {
  callSites[callStack.top - 1] = site;
}

function largeFrame(callee: Closure, first: Value, second: Value, third: Value): Frame {
  const size = callee.routine.prepare().frameSize;
  if (size <= 16) return [callee, first, second, third, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
  if (size <= 24) return [callee, first, second, third, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
  const frame = (callee.routine.blankFrame ??= [...new Array<Value>(size).fill(VOID)]).slice();
  frame[0] = callee;
  frame[1] = first;
  frame[2] = second;
  frame[3] = third;
  return frame;
}

/** Array literals of a fixed size are by far the cheapest way to allocate. Spare arguments are 0. */
export function newFrame(callee: Closure, first: Value, second: Value, third: Value): Frame {
  const size = callee.routine.frameSize;
  if (size <= 4) return [callee, first, second, third];
  if (size <= 8) return [callee, first, second, third, 0, 0, 0, 0];
  if (size <= 12) return [callee, first, second, third, 0, 0, 0, 0, 0, 0, 0, 0];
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
function finish(callee: Closure, first: Frame, firstSignal: null | undefined): Value {
  let running = callee;
  let frame = first;
  let outcome: Outcome = firstSignal;
  let discards = false;
  while (outcome === null) {
    const next = frame[0] as unknown as Frame | Closure | VoidTailCall;
    if (next !== running) {
      // The caller still holds the first frame, which must not keep all the later ones alive.
      frame[0] = 0;
      discards ||= !Array.isArray(next);
      frame = Array.isArray(next) ? next : (next as VoidTailCall).frame;
      running = frame[0] as Closure;
    }
    outcome = running.routine.run(frame);
  }
  if (discards) return VOID;
  return outcome === undefined ? frame[0] : outcome;
}

function overflow(): never {
  throw panic('stack overflow');
}

/** Runs a new frame to its end, as a call made at `site`. */
export function enter(callee: Closure, frame: Frame, site: number): Value {
  const { top } = callStack;
  if (top >= MAX_TOP) overflow();
  callSites[top] = site;
  callSites[top + 1] = 0;
  callStack.top = top + 2;
  const outcome = callee.routine.run(frame);
  const value = outcome === null || outcome === undefined ? finish(callee, frame, outcome) : outcome;
  callStack.top = top;
  return value;
}

export function takes(callee: Value, count: number): callee is Closure {
  return callee instanceof Closure && callee.routine.arity === count;
}

// The rest is for natives. In a stack trace, a callback is called from the site that was last given to `mark`.

export function call(callee: Value, values: Value[]): Value {
  const frame = frameFor(callee, values);
  return enter(frame[0] as Closure, frame, callSites[callStack.top]);
}

/** A frame that lives long moves to the engine's old generation, where each store into it costs more. */
const CALLS_PER_FRAME = 256;

/** A function of up to three parameters that a native calls again and again. Many calls share one frame. */
export class Callback {
  private frame: Frame | null;
  private calls = 0;
  private readonly site = callSites[callStack.top];

  constructor(private readonly callee: Value, private readonly arity: 1 | 2 | 3) {
    this.frame = takes(callee, arity) ? newFrame(callee, 0, 0, 0) : null;
  }

  apply(first: Value, second: Value = 0, third: Value = 0): Value {
    const { callee, frame } = this;
    if (frame === null) return call(callee, [first, second, third].slice(0, this.arity));
    if (++this.calls % CALLS_PER_FRAME === 0) this.frame = frame.slice();
    frame[0] = callee;
    frame[1] = first;
    frame[2] = second;
    frame[3] = third;
    return enter(callee as Closure, frame, this.site);
  }
}

/** Gives `undefined` for arguments that it leaves to the library's own version of the function. */
export type NativeCode = (...values: Value[]) => Value | undefined;

/** A library function written in TypeScript. A direct call of it needs no frame. */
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
