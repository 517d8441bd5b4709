/** Turns a host's functions into a module's imports: its externs, and the functions that are passed to it. */
import { faultMessage, hostFunction, isStackOverflow } from '../../interpreter/marshal/host.js';
import { Mismatch } from '../../interpreter/marshal/mismatch.js';
import { requireExterns } from '../diagnostics.js';
import type { HostFunctions } from '../types.js';
import { Exit, WASI_MODULE } from '../sandbox/wasi-abi.js';
import { type Description, type ModuleType, type Signature, withoutLabel } from './description.js';
import type { Routine } from './memory.js';
import { conversionOf, type Scalars, VOID } from './scalars.js';
import type { Values } from './values.js';

/** Its imports are named after the numbers of function types; see `stage1/Lower/Accessors.th`. */
const PASSED_FUNCTIONS = 'theta:function';

const HANDLE = { members: [{ kind: 'number' }] } as unknown as ModuleType;

/** What the imports need of their instance. It is filled in later, since imports must exist before it does. */
export interface InstanceState {
  values: Scalars;
  /** What a host's function threw last. */
  thrown?: ErrorOptions;
}

/** One import: a function of the host, and how its values cross. */
export interface Crossing {
  readonly arity: number;
  readonly self: unknown;
  readonly supplied: (...values: unknown[]) => unknown;
  read(index: number, value: number): unknown;
  write(given: unknown): number;
  /** Turns what the function threw, or a wrong result, into a run-time error. */
  fail(thrown: unknown): never;
}

function crossingOf(
  { name, parameters, result }: Signature,
  self: unknown,
  supplied: Crossing['supplied'],
  state: InstanceState,
): Crossing {
  const conversions = parameters.map(conversionOf);
  const gives = conversionOf(result);
  return {
    arity: parameters.length,
    self,
    supplied,
    read: (i, value) => (conversions[i] === 'number' ? value : state.values.read(conversions[i], parameters[i], value)),
    write: (given) =>
      (gives === 'undefined' ? VOID : state.values.make(gives, state.values.check(gives, result, given))),
    fail(thrown) {
      if (thrown instanceof Exit || isStackOverflow(thrown)) throw thrown;
      if (!(thrown instanceof Mismatch)) state.thrown = { cause: thrown };
      return state.values.fail(faultMessage(withoutLabel(name), thrown));
    },
  };
}

function passedFunction({ parts }: ModuleType, state: InstanceState): Crossing {
  const signature = { name: 'function', parameters: [HANDLE, ...parts.slice(0, -1)], result: parts.at(-1)! };
  return crossingOf(signature, undefined, (handle, ...values) => {
    const passed = (state.values as Values).functions[handle as number];
    return passed(...values);
  }, state);
}

/** stage1 makes millions of calls to Binaryen, so up to five arguments need no allocation. */
function immediate({ arity, self, supplied, read, write, fail }: Crossing): Routine {
  if (arity > 5) {
    return (...values) => {
      try {
        return write(supplied.apply(self, values.map((value, i) => read(i, value))));
      } catch (thrown) {
        return fail(thrown);
      }
    };
  }
  return (a, b, c, d, e) => {
    try {
      switch (arity) {
        case 0: return write(supplied.call(self));
        case 1: return write(supplied.call(self, read(0, a)));
        case 2: return write(supplied.call(self, read(0, a), read(1, b)));
        case 3: return write(supplied.call(self, read(0, a), read(1, b), read(2, c)));
        case 4: return write(supplied.call(self, read(0, a), read(1, b), read(2, c), read(3, d)));
        default: return write(supplied.call(self, read(0, a), read(1, b), read(2, c), read(3, d), read(4, e)));
      }
    } catch (thrown) {
      return fail(thrown);
    }
  };
}

/** Throws a `Refusal` when the host lacks something that the module imports. */
export function externImports(
  module: WebAssembly.Module,
  description: Description | undefined,
  host: HostFunctions,
  state: InstanceState,
  importOf: (crossing: Crossing) => WebAssembly.ImportValue = immediate,
): WebAssembly.Imports {
  const wanted = WebAssembly.Module.imports(module).filter((entry) => entry.module !== WASI_MODULE);
  const missing = wanted.filter((entry) =>
    entry.module !== PASSED_FUNCTIONS && !hostFunction(host, withoutLabel(entry.module), entry.name));
  requireExterns(missing.map((entry) => `${withoutLabel(entry.module)}.${entry.name}`));
  const signatures = new Map(description?.externs.map((signature) => [signature.name, signature]));
  const imports = Object.create(null) as WebAssembly.Imports;
  for (const { module: capsule, name } of wanted) {
    const signature = signatures.get(`${capsule}.${name}`);
    const owner = withoutLabel(capsule);
    const crossing = capsule === PASSED_FUNCTIONS
      ? description && passedFunction(description.types[Number(name)], state)
      : signature && crossingOf(signature, host[owner], hostFunction(host, owner, name)!, state);
    if (crossing) (imports[capsule] ??= Object.create(null))[name] = importOf(crossing);
  }
  return imports;
}
