import { panic } from './errors.js';
import type { Capsule } from './linking/capsule.js';
import { mark } from './machine.js';
import { linkerFor, type LoadOptions } from './program.js';
import { Runtime, type RunResult, type RuntimeOptions } from './runtime.js';
import type { Value } from './values/value.js';

/** A program to which files are added while it runs. What it has computed stays computed. */
export class IncrementalProgram {
  private readonly runtime: Runtime;

  /** Once `interrupt[0]` is not 0, running code ends with a run-time error at its next call. */
  constructor(load: LoadOptions, options: RuntimeOptions, interrupt: Int32Array) {
    this.runtime = new Runtime(linkerFor(load, []), options, load.natives ?? true);
    this.runtime.beforeCall = () => {
      if (Atomics.load(interrupt, 0) === 0) return;
      // The marked place is that of an earlier operation, which the trace must not blame.
      mark(0);
      throw panic('interrupted');
    };
  }

  /** The paths of the files that have been added or linked. */
  get paths(): string[] {
    return this.runtime.linker.programFiles().map(({ file }) => file.path);
  }

  /** Adds a file and all that it links. Then `use` gets to read the values of its last capsule. */
  add(path: string, use: (valueOf: (name: string) => Value) => void): RunResult {
    const { linker, globals } = this.runtime;
    return this.runtime.attempt(() => {
      linker.forgetUnlinked();
      const known = linker.impls.length;
      const last = linker.loadEntry(path).at(-1)!;
      if (linker.impls.length > known) linker.shareImpls();
      use((name) => {
        const member = last.own('values', name)!;
        return member.sort === 'value' ? globals.valueOf(member) : member.list;
      });
    });
  }

  /** The capsule that an added file has linked in this way. */
  linked(name: string, from?: string): Capsule {
    const { linker } = this.runtime;
    return linker.linked(name, from, linker.top());
  }

  /** One of the program's by its name, or else a standard one. */
  capsule(name: string): Capsule | undefined {
    return this.runtime.linker.loaded(name) ?? this.runtime.linker.unlinked(name);
  }
}
