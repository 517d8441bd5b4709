/** The project's targets for the workloads. Those for the tools are in `tools.ts`. */
import { type Race, ratios } from './race.js';
import { geometricMean } from './statistics.js';

export interface Verdict {
  readonly what: string;
  readonly target: string;
  readonly measured: string;
  readonly isMet: boolean;
}

export function ratioVerdict(what: string, limit: number, ratio: number, detail?: string): Verdict {
  const measured = ratio.toFixed(2) + (detail ? ` (${detail})` : '');
  return { what, target: `at most ${limit}`, measured, isMet: ratio <= limit };
}

function worst(what: string, limit: number, { rows }: Race, values: readonly number[]): Verdict {
  const highest = Math.max(...values);
  return ratioVerdict(what, limit, highest, rows[values.indexOf(highest)].workload.name);
}

function againstAssemblyScript(race: Race, peer: number): Verdict[] {
  const heavy = { ...race, rows: race.rows.filter(({ workload }) => workload.allocates) };
  const memory = heavy.rows.map(({ scores }) => scores[0].peakMiB / scores[peer].peakMiB);
  return [
    ratioVerdict('Compiled time ÷ AssemblyScript, classic, geometric mean', 0.8, geometricMean(ratios(race, peer))),
    worst('Compiled time ÷ AssemblyScript, classic, worst workload', 2, race, ratios(race, peer)),
    ...(heavy.rows.length === 0 ? [] : [
      worst('Compiled time ÷ AssemblyScript, worst of the tree workloads', 0.5, heavy, ratios(heavy, peer)),
      worst('Peak memory ÷ AssemblyScript, worst of the tree workloads', 1, heavy, memory),
    ]),
  ];
}

/** By suite and peer: the limits on the geometric mean of Theta's time over the peer's, and on the worst workload. */
const LIMITS: Readonly<Record<string, { readonly mean?: number; readonly worst?: number }>> = {
  'classic js': { mean: 0.8 },
  'classic c': { mean: 1.3 },
  'classic python': { mean: 1.1 },
  'everyday js': { mean: 0.7, worst: 1.5 },
  'everyday python': { mean: 1.8, worst: 4 },
  'library js': { worst: 3 },
};

export function raceVerdicts(race: Race): Verdict[] {
  const [first] = race.peers;
  if (first.name !== 'theta' && first.name !== 'interp') return [];
  return race.peers.flatMap(({ name, title }, peer) => {
    if (name === 'as') return againstAssemblyScript(race, peer);
    const limits = LIMITS[`${race.suite} ${name}`];
    if (limits === undefined) return [];
    const what = `${first.league === 'compiled' ? 'Compiled' : 'Interpreter'} time ÷ ${title}, ${race.suite}`;
    const values = ratios(race, peer);
    const mean = geometricMean(values);
    return [
      ...(limits.mean === undefined ? [] : [ratioVerdict(`${what}, geometric mean`, limits.mean, mean)]),
      ...(limits.worst === undefined ? [] : [worst(`${what}, worst workload`, limits.worst, race, values)]),
    ];
  });
}
