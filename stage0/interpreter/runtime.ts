import type { Coverage } from './compile/coverage.js';
import { DefinedOperators } from './defined-operators.js';
import { Exit } from './errors.js';
import type { Host } from './marshal/host.js';
import { Globals } from './globals.js';
import type { Capsule } from './linking/capsule.js';
import type { Linker } from './linking/linker.js';
import { Names } from './linking/names.js';
import { callStack, mark } from './machine.js';
import { Methods } from './methods.js';
import { createNatives } from './natives/index.js';
import type { World } from './natives/world.js';
import type { Profiler } from './profiler.js';
import { explain, type Site, type ThetaError } from './trace.js';
import { running } from './values/own-methods.js';

export interface RuntimeOptions extends World {
  readonly host?: Host;
  readonly profiler?: Profiler;
  readonly coverage?: Coverage;
}

export interface RunResult {
  /** 0, what the program gave to `System.exit`, 1 if it was rejected, or 70 after a run-time error. */
  readonly status: number;
  readonly error: ThetaError | null;
}

/** The state of one run: its compiled code, its capsules' values and its view of the world. */
export class Runtime {
  /** Site number n is at index n - 1. */
  readonly sites: Site[] = [];
  readonly globals: Globals;
  readonly operators = new DefinedOperators(this);
  readonly methods = new Methods(this);
  readonly host: Host;
  readonly profiler: Profiler | undefined;
  readonly coverage: Coverage | undefined;
  /** If this is set when a function is compiled, each call of that function starts with it. */
  beforeCall: (() => void) | null = null;

  constructor(readonly linker: Linker, options: RuntimeOptions, withShortcuts: boolean) {
    this.host = options.host ?? {};
    this.profiler = options.profiler;
    this.coverage = options.coverage;
    this.globals = new Globals(this, createNatives(options, withShortcuts));
  }

  namesIn(capsule: Capsule): Names {
    return new Names(this.linker, capsule);
  }

  /** Runs Theta code and says how it ended. A host function may itself run another program. */
  attempt(action: () => void): RunResult {
    const outer = callStack.top;
    const outerMethods = running.methods;
    running.methods = this.methods;
    callStack.top = outer + 2;
    mark(0);
    try {
      action();
      return { status: 0, error: null };
    } catch (thrown) {
      if (thrown instanceof Exit) return { status: thrown.status, error: null };
      const error = explain(thrown, this.sites, outer + 2);
      return { status: error.kind === 'rejected' ? 1 : 70, error };
    } finally {
      callStack.top = outer;
      running.methods = outerMethods;
    }
  }
}
