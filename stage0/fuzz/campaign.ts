/** Runs batches on all cores until there have been enough programs, seconds or findings. */
import { availableParallelism } from 'node:os';
import { COSTS_MARK } from './costs/oracle.js';
import { type Finding, investigate, verdictsOf } from './findings.js';
import { Lab } from './lab.js';
import { BATCH_SIZE, batchOf, loopsOf } from './plan.js';
import { COST_ORACLES, type Fault, ORACLES, type Step, withPrerequisites } from './steps.js';
import { Tally } from './tally.js';

export interface FuzzOptions {
  /** A 32-bit whole number. */
  readonly seed: number;
  /** How many programs the campaign has, in all its shards together; no limit by default. */
  readonly runs?: number;
  /** No batch starts after this long. */
  readonly seconds?: number;
  /** This run takes every `count`th batch, starting with number `index`, which counts from 1. */
  readonly shard?: { readonly index: number; readonly count: number };
  /** Worker threads; one for each core by default. */
  readonly jobs?: number;
  /** It stops at this many; 5 by default. */
  readonly maxFindings?: number;
  /** The time to spend on shrinking each finding; 120 by default. */
  readonly shrinkSeconds?: number;
  /** A run of one program that takes longer is a hang; 20 by default. */
  readonly hangSeconds?: number;
  /** Takes only this step, after those that it builds on. */
  readonly only?: Step;
  /** Generates update loops for the cost oracle, and no other programs. */
  readonly costs?: boolean;
  /** Called after each batch. */
  readonly onProgress?: (tally: Tally) => void;
  readonly onFinding?: (finding: Finding) => void;
}

const HANG_SECONDS = 20;

export async function fuzz(options: FuzzOptions): Promise<Tally> {
  const { seed, runs = Infinity, seconds = Infinity, shard = { index: 1, count: 1 }, costs = false } = options;
  const { jobs = availableParallelism(), maxFindings = 5, shrinkSeconds = 120, hangSeconds = HANG_SECONDS } = options;
  const tally = new Tally(seed, jobs);
  const [start, cpuAtStart] = [performance.now(), process.cpuUsage()];
  const clock = (): number => {
    const { user, system } = process.cpuUsage(cpuAtStart);
    tally.cpuSeconds = (user + system) / 1e6;
    return (tally.seconds = (performance.now() - start) / 1000);
  };
  const isWanted = (step: Step): boolean => !options.only || withPrerequisites(options.only).includes(step);
  let nextBatch = shard.index - 1;
  let faultCount = 0;

  const work = async (lab: Lab): Promise<void> => {
    while (nextBatch * BATCH_SIZE < runs && clock() < seconds && faultCount < maxFindings) {
      const candidates = (costs ? loopsOf : batchOf)(seed, nextBatch, runs)
        .map((one) => ({ ...one, steps: one.steps.filter(isWanted) }));
      nextBatch += shard.count;
      for await (const [candidate, verdict] of verdictsOf(lab, candidates)) {
        if (faultCount >= maxFindings) return;
        tally.add(candidate, verdict);
        if (!verdict.fault) continue;
        faultCount++;
        const shrunk = await investigate(lab, candidate, verdict.fault, shrinkSeconds * 1000);
        const finding = costs ? { ...shrunk, isFromCosts: true } : shrunk;
        tally.findings.push(finding);
        options.onFinding?.(finding);
      }
      clock();
      options.onProgress?.(tally);
    }
  };

  const labs = Array.from({ length: jobs }, () => new Lab(hangSeconds * 1000));
  try {
    await Promise.all(labs.map(work));
  } finally {
    faultCount = Infinity;
    await Promise.all(labs.map((lab) => lab.close()));
  }
  clock();
  return tally;
}

export interface ReplayOptions extends Pick<FuzzOptions, 'hangSeconds' | 'only'> {
  /** It is no fault if the parsers or the checker reject it. */
  readonly mayBeRejected?: boolean;
}

const oraclesFor = (text: string): readonly Step[] =>
  (text.includes(COSTS_MARK) ? ['checker', ...COST_ORACLES] : ORACLES);

/** Puts a program of one file, which reads no input, before every oracle. Gives the first fault. */
export async function replay(text: string, options: ReplayOptions = {}): Promise<Fault | undefined> {
  const { mayBeRejected, only, hangSeconds = HANG_SECONDS } = options;
  const steps = only ? withPrerequisites(only) : oraclesFor(text);
  const lab = new Lab(hangSeconds * 1000);
  try {
    for await (const [, { fault }] of verdictsOf(lab, [{ text, steps, mayBeRejected }])) return fault;
  } finally {
    await lab.close();
  }
}
