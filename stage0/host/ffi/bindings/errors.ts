import { isStackOverflow } from '../../../interpreter/marshal/host.js';
import { Mismatch } from '../../../interpreter/marshal/mismatch.js';
import { Exit } from '../../sandbox/wasi-abi.js';
import type { Frame } from '../../types.js';

/** A run-time error in a library. When one of the host's functions threw, that is its `cause`. */
export class ThetaError extends Error {
  override readonly name = 'ThetaError';

  constructor(message: string, readonly location?: Frame['location'], options?: ErrorOptions) {
    super(message, options);
  }
}

/** Thrown through the module when it starts to print a run-time error, so that the caller gets an exception instead. */
export class Failure extends Exit {
  constructor(readonly error: ThetaError) {
    super(0);
  }
}

/** What a caller gets for what was thrown through the module. */
export function errorOf(thrown: unknown): unknown {
  if (thrown instanceof Failure) return thrown.error;
  if (thrown instanceof Exit) return new ThetaError(`the library called System.exit(${thrown.status})`);
  if (isStackOverflow(thrown)) return new ThetaError('stack overflow');
  return thrown instanceof Mismatch ? new ThetaError(thrown.message) : thrown;
}
