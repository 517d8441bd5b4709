/** A library's calls to JavaScript. They can wait for a promise where the engine has JavaScript Promise Integration. */
import { hostFunction } from '../../../../interpreter/marshal/host.js';
import { isOnly, shortName } from '../../../../interpreter/marshal/types.js';
import { Refusal } from '../../../diagnostics.js';
import type { HostFunctions } from '../../../types.js';
import { type Signature, withoutLabel } from '../../description.js';
import { type Crossing, externImports, type InstanceState } from '../../externs.js';
import type { Linked, Parts } from '../parts.js';

type Awaiting = (...values: number[]) => Promise<number>;

interface PromiseIntegration {
  readonly Suspending?: new (wrapped: Awaiting) => WebAssembly.ImportValue;
  readonly promising: Linked['promising'];
}

/** An `async` function for an extern without a result does not count: nothing needs to wait for it. */
function isAwaited({ name, result }: Signature, host: HostFunctions): boolean {
  const supplied = hostFunction(host, withoutLabel(name.slice(0, name.lastIndexOf('.'))), shortName(name));
  return Object.prototype.toString.call(supplied) === '[object AsyncFunction]' && !isOnly('void', result);
}

function awaiting({ self, supplied, read, write, fail }: Crossing, state: InstanceState): Awaiting {
  return async (...values) => {
    try {
      state.values.routine('forgetUnfinished')?.();
      return write(await supplied.apply(self, values.map((value, i) => read(i, value))));
    } catch (thrown) {
      return fail(thrown);
    }
  };
}

export const externs: Parts['externs'] = (module, description, host, state, isAsync) => {
  const awaited = description.externs.find((signature) => isAwaited(signature, host));
  if (!isAsync && !awaited) return { imports: externImports(module, description, host, state) };
  const { Suspending, promising } = WebAssembly as unknown as PromiseIntegration;
  if (!Suspending) {
    const cause = awaited ? `the host's ${awaited.name} is async` : 'the option `async` is set';
    throw new Refusal(`${cause}, but this engine lacks JSPI (WebAssembly.Suspending), so a library cannot wait here`);
  }
  const importOf = (crossing: Crossing): WebAssembly.ImportValue => new Suspending(awaiting(crossing, state));
  return { imports: externImports(module, description, host, state, importOf), promising };
};
