/** Finds a host's functions and describes their failures, for the interpreter and for compiled modules. */
import { Mismatch } from './mismatch.js';

export type HostFunction = (...values: never[]) => unknown;

type Callable = (...values: unknown[]) => unknown;

/** By capsule, then by name. */
export type Host = Readonly<Record<string, Readonly<Record<string, HostFunction>>>>;

/** Finds inherited methods too, except those of `Object.prototype`. Call it with the capsule's object as `this`. */
export function hostFunction(host: Host, capsule: string, name: string): Callable | undefined {
  const functions = Object.hasOwn(host, capsule) ? host[capsule] : undefined;
  const found: unknown = functions?.[name];
  const isOwn = typeof found === 'function' && (!(name in Object.prototype) || Object.hasOwn(functions!, name));
  return isOwn ? (found as Callable) : undefined;
}

/** The run-time error for what an extern threw, or for what was wrong with its result. */
export function faultMessage(extern: string, thrown: unknown): string {
  if (thrown instanceof Mismatch) return `wrong result from the host's ${extern}: ${thrown.message}`;
  return `the host's ${extern} failed: ${thrown instanceof Error ? thrown.message : String(thrown)}`;
}

export function isStackOverflow(thrown: unknown): boolean {
  return thrown instanceof Error && /call stack size|too much recursion/i.test(thrown.message);
}
