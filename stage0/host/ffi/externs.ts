/** Turns a host's functions into a module's imports. */
import { faultMessage, hostFunction, isStackOverflow } from '../../interpreter/marshal/host.js';
import { Mismatch } from '../../interpreter/marshal/mismatch.js';
import { shortName } from '../../interpreter/marshal/types.js';
import { requireExterns } from '../diagnostics.js';
import type { HostFunctions } from '../types.js';
import { Exit, WASI_MODULE } from '../sandbox/wasi.js';
import type { Description, Signature } from './description.js';
import type { Routine } from './memory.js';
import { type Values, VOID, Conversion, conversionOf } from './values.js';

/**
 * What the imports need of their instance. It is filled in later, since imports must exist
 * before the instance does.
 */
export interface InstanceState {
  values: Values;
  /** What a host's function threw last. */
  thrown?: ErrorOptions;
}

/**
 * Wraps a host function as an import. stage1 makes millions of calls to Binaryen, so up to
 * five arguments need no allocation.
 */
function adapter(signature: Signature, host: HostFunctions, capsule: string, state: InstanceState): Routine {
  const { name, parameters, result } = signature;
  const self = host[capsule];
  const supplied = hostFunction(host, capsule, shortName(name))!;
  const conversions = parameters.map(conversionOf);
  const resultConversion = conversionOf(result);
  const read = (i: number, value: number): unknown =>
    (conversions[i] === Conversion.number ? value : state.values.read(conversions[i], parameters[i], value));
  const write = (given: unknown): number =>
    (resultConversion === Conversion.void ? VOID : state.values.write(resultConversion, result, given));
  const fail = (thrown: unknown): never => {
    if (thrown instanceof Exit || isStackOverflow(thrown)) throw thrown;
    if (!(thrown instanceof Mismatch)) state.thrown = { cause: thrown };
    return state.values.fail(faultMessage(name, thrown));
  };
  const arity = parameters.length;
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
): WebAssembly.Imports {
  const wanted = WebAssembly.Module.imports(module).filter((entry) => entry.module !== WASI_MODULE);
  const missing = wanted.filter((entry) => !hostFunction(host, entry.module, entry.name));
  requireExterns(missing.map((entry) => `${entry.module}.${entry.name}`));
  const signatures = new Map(description?.externs.map((signature) => [signature.name, signature]));
  const imports = Object.create(null) as WebAssembly.Imports;
  for (const { module: capsule, name } of wanted) {
    const signature = signatures.get(`${capsule}.${name}`);
    if (signature) (imports[capsule] ??= Object.create(null))[name] = adapter(signature, host, capsule, state);
  }
  return imports;
}
