/**
 * Samples the calls of a run. Another thread advances a counter, and the function that is running when it moves is
 * given the time since the last sample. Only code that was compiled for a profile pays anything.
 */
import { locate, type Place } from './errors.js';

export interface ProfiledFunction {
  readonly name: string;
  /** Empty for a group of the runtime's routines, and for the library in compiled code. */
  readonly path: string;
  readonly line: number;
  readonly column: number;
}

/** A function, reached by one chain of calls. */
export interface ProfileNode {
  /** An index into `functions`; -1 for the root. */
  readonly callee: number;
  /** An index into `nodes`, below its own; -1 for the root. */
  readonly parent: number;
}

/** A line whose updates copied a list, text or dict because it was shared. */
export interface CopyingLine {
  readonly path: string;
  readonly line: number;
  readonly text: string;
  readonly items: number;
  readonly copies: number;
}

export interface Profile {
  readonly functions: readonly ProfiledFunction[];
  /** The root is the first. */
  readonly nodes: readonly ProfileNode[];
  /** In order of time. */
  readonly samples: readonly { readonly node: number; readonly ms: number }[];
  /** Only compiled code has these. */
  readonly copying?: readonly CopyingLine[];
}

const ROOT = 0;

/** The time in these goes to the library function that called them. */
const INTERNAL = 'Theta.Internal.';

/** Beyond this depth, a call of a function that is already open joins that function's node. */
const DEEPEST_REPEAT = 100;

export class Profiler {
  private readonly functions: ProfiledFunction[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly nodes: ProfileNode[] = [{ callee: -1, parent: -1 }];
  private readonly children = new Map<string, number>();
  private readonly samples: Profile['samples'][number][] = [];
  /** The functions of the open calls, and the nodes of the first `resolved` of them. */
  private readonly open: number[] = [];
  private readonly openNodes: number[] = [];
  private resolved = 0;
  private lastTick = 0;
  private lastTime = 0;

  constructor(private readonly ticks: Int32Array, private readonly now: () => number = () => performance.now()) {}

  start(): void {
    this.lastTick = this.ticks[0];
    this.lastTime = this.now();
  }

  /** `code`, with its time counted for the function at `place`. */
  watch<Input, Result>(name: string, place: Place, code: (...inputs: Input[]) => Result): typeof code {
    if (name.startsWith(INTERNAL)) return code;
    const callee = this.numberOf(name, place);
    return (...inputs) => {
      if (this.ticks[0] !== this.lastTick) this.sample();
      this.open.push(callee);
      const result = code(...inputs);
      if (this.ticks[0] !== this.lastTick) this.sample();
      this.open.pop();
      if (this.resolved > this.open.length) this.resolved--;
      return result;
    };
  }

  /** However the run has ended. */
  finish(): Profile {
    this.sample();
    return { functions: this.functions, nodes: this.nodes, samples: this.samples };
  }

  private numberOf(name: string, place: Place): number {
    const key = `${name} ${place.offset}`;
    if (!this.numbers.has(key)) {
      const { path, line, column } = locate(place);
      this.numbers.set(key, this.functions.push({ name, path, line, column }) - 1);
    }
    return this.numbers.get(key)!;
  }

  private sample(): void {
    const { open, openNodes } = this;
    const ms = this.now() - this.lastTime;
    for (; this.resolved < open.length; this.resolved++) {
      openNodes[this.resolved] = this.nodeFor(openNodes[this.resolved - 1] ?? ROOT, open[this.resolved], this.resolved);
    }
    this.samples.push({ node: openNodes[open.length - 1] ?? ROOT, ms });
    this.start();
  }

  /** Recursion is folded, as it may be a million calls deep. */
  private nodeFor(parent: number, callee: number, depth: number): number {
    const { nodes, children } = this;
    if (nodes[parent].callee === callee) return parent;
    for (let above = parent; depth > DEEPEST_REPEAT && above !== ROOT; above = nodes[above].parent) {
      if (nodes[above].callee === callee) return above;
    }
    const key = `${parent} ${callee}`;
    if (!children.has(key)) children.set(key, nodes.push({ callee, parent }) - 1);
    return children.get(key)!;
  }
}
