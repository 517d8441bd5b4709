/** Runs a module on the JavaScript engine's own WebAssembly, in the calling thread. */
import { descriptionOf } from '../ffi/description.js';
import { externImports, type InstanceState } from '../ffi/externs.js';
import { Values } from '../ffi/values.js';
import { needs, withheldFrom } from '../sandbox/capabilities.js';
import { failed, messageOf, Refusal } from '../diagnostics.js';
import { type Ending, type Externs, type Frame, type HostFunctions, Status, type World } from '../types.js';
import { Exit, WASI_MODULE, wasiImports } from '../sandbox/wasi.js';
import { compileModule, requireCommand } from './wasm-module.js';

export interface Instance {
  readonly exports: Readonly<Record<string, unknown>>;
  /** Runs the program's entry. */
  start(): Ending;
}

const NO_IO: World['io'] = { write: () => {}, read: () => new Uint8Array() };

/** Instantiates a command or a library. What is left out of `world` is empty, and output is then dropped. */
export function instantiate(wasm: Uint8Array, world: Partial<Omit<World, 'host'> & { host: Externs }> = {}): Instance {
  const { args = [], env = {}, io = NO_IO, host = {}, files } = world;
  return instantiateModule(compileModule(wasm), { args, env, io, host: host as HostFunctions, files });
}

/**
 * Throws a `Refusal` when the world lacks something that the module imports.
 * @internal Its declaration would need the DOM's types.
 */
export function instantiateModule(module: WebAssembly.Module, world: World): Instance {
  const lacking = withheldFrom(world).find((capability) => needs(module, capability));
  if (lacking) throw new Refusal(lacking.message, lacking.hint);
  const description = descriptionOf(module);
  const state = {} as InstanceState;
  const externs = externImports(module, description, world.host, state);
  const instantiated = (): WebAssembly.Exports => {
    const wasi = wasiImports(module, world, () => exports.memory as WebAssembly.Memory);
    const imports = { ...externs, [WASI_MODULE]: wasi };
    try {
      return new WebAssembly.Instance(module, imports).exports;
    } catch (error) {
      throw new Refusal(`this module cannot be started: ${messageOf(error)}`);
    }
  };
  const exports = instantiated();
  if (description) state.values = new Values(exports, description);
  return {
    exports,
    start() {
      requireCommand(module);
      const ending = endingOf(exports._start);
      // A debug build still holds its open calls, and can write the error with them.
      const report = exports['theta:reportOverflow'];
      return report && ending.failure?.message === OVERFLOW ? endingOf(report) : ending;
    },
  };
}

const OVERFLOW = 'stack overflow';

function endingOf(entry: WebAssembly.ExportValue): Ending {
  try {
    (entry as () => void)();
    return { status: Status.ok };
  } catch (error) {
    if (error instanceof Exit) return { status: error.status };
    return trapped(messageOf(error), error instanceof Error ? (error.stack ?? '') : '');
  }
}

/** Matches a Theta function in a stack trace. Its name has a dot, unlike those of the runtime's routines. */
const NAMED_FRAME = /^\s+at \$?(\S+\.\S+) \(wasm:/gm;

/** The run-time error for an engine's trap. */
export function trapped(message: string, stack: string): Ending {
  // The engine's trace has only the innermost calls, so how often a call repeats is not known.
  const names = new Set([...stack.matchAll(NAMED_FRAME)].map((match) => match[1]));
  const trace = [...names].map((name): Frame => ({ name }));
  const isOverflow = /Maximum call stack size exceeded|too much recursion/.test(message);
  return failed(isOverflow ? OVERFLOW : message, trace);
}
