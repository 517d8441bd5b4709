import { setFlagsFromString } from 'node:v8';
import { getEnvironmentData } from 'node:worker_threads';
import type { Stage1 } from '../stage1.js';
import { OWNS_PROCESS } from './home.js';

/**
 * Most runs of stage1 are over before V8's optimiser could pay for itself, and an exit waits for the optimiser.
 * So it starts later, and functions that never run are not validated.
 */
const FOR_STAGE1 = '--wasm-tiering-budget=50000000 --wasm-lazy-validation';
export const FOR_PROGRAMS = '--wasm-tiering-budget=1800000 --no-wasm-lazy-validation';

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
