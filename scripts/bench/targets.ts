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
    ratioVerdict('Compiled time ÷ AssemblyScript, geometric mean', 0.8, geometricMean(ratios(race, peer))),
    worst('Compiled time ÷ AssemblyScript, worst workload', 2, race, ratios(race, peer)),
    ...(heavy.rows.length === 0 ? [] : [
      worst('Compiled time ÷ AssemblyScript, worst of the tree workloads', 0.5, heavy, ratios(heavy, peer)),
      worst('Peak memory ÷ AssemblyScript, worst of the tree workloads', 1, heavy, memory),
    ]),
  ];
}

export function raceVerdicts(race: Race): Verdict[] {
  return race.peers.flatMap(({ name }, peer) => {
    const mean = geometricMean(ratios(race, peer));
    switch (`${race.peers[0].name} against ${name}`) {
      case 'theta against as': return againstAssemblyScript(race, peer);
      case 'theta against js': return [ratioVerdict('Compiled time ÷ JavaScript, geometric mean', 0.8, mean)];
      case 'interp against python': return [ratioVerdict('Interpreter time ÷ CPython, geometric mean', 1.5, mean)];
      default: return [];
    }
  });
}
