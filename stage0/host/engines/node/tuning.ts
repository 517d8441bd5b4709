/**
 * Tunes V8's WebAssembly compilers. Its flags affect the whole process, so only the `theta`
 * command sets them, not the API.
 */
import { setFlagsFromString } from 'node:v8';
import { getEnvironmentData } from 'node:worker_threads';
import { OWNS_PROCESS } from '../../node/home.js';

/**
 * Most runs of stage1 and Binaryen are over before V8's optimiser could pay for itself, and an exit waits for the
 * optimiser. So it starts later, and functions that never run are not validated.
 */
const forTool = (budget: number): string => `--liftoff --wasm-tiering-budget=${budget} --wasm-lazy-validation`;
const FOR_STAGE1 = forTool(50_000_000);
const FOR_BINARYEN = forTool(400_000_000);

/** V8 has no call that reads a flag or resets it. This default changed between Node 20 and 21. */
const DEFAULT_BUDGET = parseInt(process.versions.node) >= 21 ? 13_000_000 : 1_800_000;

/** These are V8's own values. With any others it refuses cached bytecode, which slows a worker that is starting. */
const FOR_PROGRAMS = `--wasm-tiering-budget=${DEFAULT_BUDGET} --no-wasm-lazy-validation`;

/** V8 never optimises a loop that is already running, so a module that is quick to optimise is optimised at once. */
export const FOR_SMALL_PROGRAMS = `${FOR_PROGRAMS} --no-liftoff`;
/** `--no-liftoff` also turns the last two off, and `--liftoff` alone does not bring them back. */
export const FOR_LARGE_PROGRAMS = `${FOR_PROGRAMS} --liftoff --wasm-tier-up --wasm-dynamic-tiering`;
const LARGEST_SMALL_PROGRAM = 256 * 1024;

export const ownsProcess = (): boolean => Boolean(getEnvironmentData(OWNS_PROCESS));

function set(flags: string): void {
  if (ownsProcess()) setFlagsFromString(flags);
}

export function tuneFor(module: Uint8Array): void {
  set(module.length <= LARGEST_SMALL_PROGRAM ? FOR_SMALL_PROGRAMS : FOR_LARGE_PROGRAMS);
}

/** Runs `load` under the flags for stage1. What it instantiates keeps them after they are set back. */
export function loadingStage1<T>(load: () => T): T {
  set(FOR_STAGE1);
  try {
    return load();
  } finally {
    set(FOR_PROGRAMS);
  }
}

export async function loadingBinaryen(load: () => Promise<unknown>): Promise<void> {
  set(FOR_BINARYEN);
  try {
    await load();
  } finally {
    set(FOR_PROGRAMS);
  }
}
