/** The steps that a program can be put through, and what a worker says about them. */
import type { BuildSettings } from '../host/types.js';

/** Keeping a trace holds the optimiser back, so most builds only count their objects. */
const AUDITED = { debug: true, traces: false } as const;

export const BUILDS = {
  'wasm -O0': { level: 0, ...AUDITED },
  'wasm -O2': { level: 2, ...AUDITED },
  'wasm -O2 without --debug': { level: 2, debug: false },
  'wasm -O1': { level: 1, ...AUDITED },
  'wasm -O3': { level: 3, ...AUDITED },
  'wasm -O2 with traces': { level: 2, debug: true },
} as const satisfies Record<string, BuildSettings>;

/** The builds in which an update loop's copies are counted. */
export const COST_BUILDS = {
  'cost at -O2': { level: 2, profile: true },
  'cost at -O0': { level: 0, profile: true, ...AUDITED },
  'cost at -O3': { level: 3, profile: true },
  'cost at -O1': { level: 1, profile: true, ...AUDITED },
} as const satisfies Record<string, BuildSettings>;

export type Build = keyof typeof BUILDS;
export type CostBuild = keyof typeof COST_BUILDS;
export type Step =
  | 'parsers' | 'checker' | 'interpreter' | Build | 'wasmer' | 'both stage1s' | 'probe'
  | 'cost in the interpreter' | CostBuild;

/** Every step that can find a fault in an update loop, once it is checked. */
export const COST_ORACLES: readonly Step[] =
  ['cost in the interpreter', ...(Object.keys(COST_BUILDS).sort() as Step[])];

/** Every step that can find a fault in any other program. */
export const ORACLES: readonly Step[] = [
  'parsers', 'checker', 'interpreter', ...(Object.keys(BUILDS) as Build[]), 'wasmer', 'both stage1s',
];

/** A step, after those that it builds on. */
export function withPrerequisites(step: Step): Step[] {
  if (step === 'parsers' || step === 'checker') return [step];
  return [...new Set<Step>(['checker', COST_ORACLES.includes(step) ? 'cost in the interpreter' : 'interpreter', step])];
}

export interface Subject {
  readonly text: string;
  readonly steps: readonly Step[];
  /** It is a mutant, which the checker is free to reject. */
  readonly mayBeRejected?: boolean;
  /** Its builds need not verify the IR after each pass. */
  readonly skipsVerifier?: boolean;
  /** For the step `probe`: the text with a call of `Probe.hit` before each construct. */
  readonly probed?: string;
}

export interface Fault {
  readonly step: Step;
  /** The detail without its specifics. Shrinking keeps a step only if this stays the same. */
  readonly kind: string;
  readonly detail: string;
}

export interface Verdict {
  fault?: Fault;
  /** The steps that it came through. A mutant that is rejected lacks `checker`. */
  readonly passed: Step[];
  /** It ended in a run-time error, as it is allowed to. */
  panics?: boolean;
  /** The probes that were reached. */
  hits?: number[];
}

/** What the worker is about to do, for all subjects at once unless one is named. */
export interface Activity {
  readonly step: Step;
  readonly subject?: number;
  readonly isRun?: boolean;
}

/** The first fault in a batch, and whose it is if that is known. */
export interface Stop {
  readonly stop: Fault;
  readonly subject?: number;
}

export type Examination = { readonly verdicts: Verdict[] } | Stop;
export type WorkerMessage = { readonly activity: Activity } | Examination;
