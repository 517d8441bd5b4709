/** The optional parts of a library's loader. A generated script holds only those that its library needs. */
import type { HostFunctions, Io } from '../../types.js';
import type { Description, Signature } from '../description.js';
import type { InstanceState } from '../externs.js';
import type { Routine } from '../memory.js';
import type { Scalars } from '../scalars.js';

export interface Linked {
  readonly imports: WebAssembly.Imports;
  /** Present if calls may be suspended. It turns an export into a function that gives a promise. */
  readonly promising?: (routine: Routine) => (...values: number[]) => Promise<number>;
}

export interface Parts {
  /** For types that are not scalars, and for overloads with the same number of parameters. */
  readonly data?: {
    readonly Values: typeof Scalars;
    withNativeTypes(description: Description): Description;
    overloadAmong(name: string, signatures: readonly Signature[]): (given: readonly unknown[]) => Signature;
  };
  /** For externs, and for functions that are passed in. */
  readonly externs?: (
    module: WebAssembly.Module,
    description: Description,
    host: HostFunctions,
    state: InstanceState,
    isAsync: boolean,
  ) => Linked;
  /** For WASI's calls other than `PRINTING_CALLS`. */
  readonly system?: (module: WebAssembly.Module, io: Io, host: HostFunctions, memory: () => WebAssembly.Memory) =>
    WebAssembly.ModuleImports;
}

export type Part = keyof Parts;

/** `dist/loader.js` holds a bundle for each choice of parts, after a line of this form. */
export const headingOf = (parts: readonly Part[]): string => `// The loader with [${[...parts].sort().join(', ')}]\n`;

/** What any module that can fail imports. `poll_oneoff` is there to wait for a stream that is not ready. */
export const PRINTING_CALLS: readonly string[] = ['fd_write', 'proc_exit', 'poll_oneoff'];
