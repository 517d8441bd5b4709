/** Runs the workloads on a league's peers. */
import type { Peer } from './peers.js';
import type { Sample } from './probe.js';
import { outputOf } from './processes.js';
import { geometricMean, median } from './statistics.js';
import type { Suite, Workload } from './workloads.js';

export interface Settings {
  readonly repeats: number;
  readonly clock: 'wallMs' | 'cpuMs';
  readonly v8Flags: string;
}

export interface Score {
  /** The median of `runs`. */
  readonly ms: number;
  readonly runs: readonly number[];
  readonly peakMiB: number;
}

export interface Race {
  readonly suite: Suite['name'];
  readonly peers: readonly Peer[];
  /** Each row has a score for each peer. */
  readonly rows: readonly { readonly workload: Workload; readonly scores: readonly Score[] }[];
}

/** Languages differ in how they write a number, so a result that is one is compared as one. */
function comparable({ result }: Sample): number | string {
  return Number.isFinite(Number(result)) ? Number(result) : result;
}

/** The peers take turns, so that a change in the machine's load falls on all of them. */
function scoresOf(workload: Workload, peers: readonly Peer[], { repeats, clock, v8Flags }: Settings): Score[] {
  const commands = peers.map((peer) => peer.prepare(workload, workload.sizes[peer.league], v8Flags));
  const rounds = Array.from({ length: repeats }, () => commands.map((line) => JSON.parse(outputOf(line)) as Sample));
  for (const round of rounds) {
    if (round.every((sample) => sample.result !== '' && comparable(sample) === comparable(rounds[0][0]))) continue;
    const results = round.map(({ result }, i) => `${peers[i].title} ${result}`);
    throw new Error(`the results of ${workload.name} differ: ${results.join(', ')}`);
  }
  return peers.map((_, i) => ({
    ms: median(rounds.map((round) => round[i][clock])),
    runs: rounds.map((round) => round[i][clock]),
    peakMiB: median(rounds.map((round) => round[i].peakMiB)),
  }));
}

export function race({ name: suite, workloads }: Suite, peers: readonly Peer[], settings: Settings): Race {
  const rows = workloads.map((workload) => {
    const scores = scoresOf(workload, peers, settings);
    console.error(`${workload.name}: ${scores.map(({ ms }, i) => `${peers[i].name} ${ms.toFixed(0)} ms`).join(', ')}`);
    return { workload, scores };
  });
  return { suite, peers, rows };
}

export function titleOf({ suite, peers }: Race): string {
  return `The ${suite} suite, ${peers[0].league}`;
}

/** The geometric mean of `ratios`, taken for each round of runs by itself. */
export function meansByRound({ rows }: Race, peer: number): number[] {
  return rows[0].scores[0].runs.map((_, round) =>
    geometricMean(rows.map(({ scores }) => scores[0].runs[round] / scores[peer].runs[round])));
}

/** The first peer's time over another's, for each workload. */
export function ratios({ rows }: Race, peer: number): number[] {
  return rows.map(({ scores }) => scores[0].ms / scores[peer].ms);
}
