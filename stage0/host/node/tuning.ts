import { setFlagsFromString } from 'node:v8';
import { getEnvironmentData } from 'node:worker_threads';
import type { Stage1 } from '../stage1.js';
import { OWNS_PROCESS } from './home.js';

/**
 * Most runs of stage1 are over before V8's optimiser could pay for itself, and an exit waits for the optimiser.
 * So it starts later, and functions that never run are not validated.
 */
const FOR_STAGE1 = '--liftoff --wasm-tiering-budget=50000000 --wasm-lazy-validation';
const FOR_PROGRAMS = '--wasm-tiering-budget=1800000 --no-wasm-lazy-validation';

/** V8 never optimises a loop that is already running, so a module that is quick to optimise is optimised at once. */
export const FOR_SMALL_PROGRAMS = `${FOR_PROGRAMS} --no-liftoff`;
const LARGEST_SMALL_PROGRAM = 256 * 1024;

export function tuneFor(module: Uint8Array): void {
  if (!getEnvironmentData(OWNS_PROCESS)) return;
  setFlagsFromString(module.length <= LARGEST_SMALL_PROGRAM ? FOR_SMALL_PROGRAMS : `${FOR_PROGRAMS} --liftoff`);
}

/** V8's flags hold for the whole process, so an embedder's are left alone. */
export function tuned(stage1: Stage1): Stage1 {
  if (!getEnvironmentData(OWNS_PROCESS)) return stage1;
  return {
    run(entry, host) {
      setFlagsFromString(FOR_STAGE1);
      try {
        return stage1.run(entry, host);
      } finally {
        setFlagsFromString(FOR_PROGRAMS);
      }
    },
  };
}
