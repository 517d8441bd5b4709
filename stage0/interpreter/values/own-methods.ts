/** Calls the `show` or `compare` that a struct brings. A shape outlives a run, but compiled code belongs to one. */
import { call, callSites, callStack, mark } from '../machine.js';
import type { Methods } from '../methods.js';
import type { OwnMethod, Value } from './value.js';

export const running: { methods: Methods | null } = { methods: null };

export function callOwn({ impl, binding }: OwnMethod, values: Value[]): Value {
  const site = callSites[callStack.top];
  const result = call(running.methods!.inImpl(impl, binding), values);
  mark(site);
  return result;
}
