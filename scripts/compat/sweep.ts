/** Takes a range of generated programs through today's product, batch by batch. */
import { BatchRunner, processorSeconds } from './batch-runner.js';
import { type Break, type Depth, type Engine, ENGINES, type PartResult } from './breaks.js';
import { BATCH_SIZE, breaksAmong, isMutant, type Specimen, specimensOf } from './generated.js';
import { TODAY } from './product.js';
import type { Release } from './release.js';

export interface Range {
  readonly seed: number;
  readonly from: number;
  readonly programs: number;
  /** How many threads work on it. */
  readonly jobs: number;
}

const SECONDS_BETWEEN_PROGRESS = 30;

/** Gives the counts and the throughput. `visit` gives how many breaks it found. */
async function sweep(
  release: Release,
  { seed, from, programs, jobs }: Range,
  visit: (specimens: Specimen[], today: BatchRunner) => Promise<number>,
): Promise<string> {
  const [start, processorAtStart] = [performance.now(), processorSeconds()];
  const counts = { programs: 0, mutants: 0, breaks: 0 };
  const seconds = (): number => (performance.now() - start) / 1000;
  const progress = (): string => {
    const total = counts.programs + counts.mutants;
    const each = (1000 * (processorSeconds() - processorAtStart)) / Math.max(total, 1);
    return `${counts.programs} programs and ${counts.mutants} mutants, ` +
      `${Math.round(total / seconds())} a second, ${each.toFixed(1)} ms of processor time each`;
  };
  let [next, lastShown] = [Math.floor(from / BATCH_SIZE), 0];

  const work = async (): Promise<void> => {
    const [released, today] = [new BatchRunner(release.root), new BatchRunner(TODAY)];
    try {
      while (next * BATCH_SIZE < from + programs) {
        const batch = await specimensOf(release, released, seed, next++);
        const specimens = batch.filter(({ number }) => number >= from && number < from + programs);
        const found = await visit(specimens, today);
        counts.breaks += found;
        for (const specimen of specimens) counts[isMutant(specimen) ? 'mutants' : 'programs']++;
        if (seconds() < lastShown + SECONDS_BETWEEN_PROGRESS) continue;
        lastShown = seconds();
        console.error(`  ${progress()}; ${counts.breaks} differ`);
      }
    } finally {
      await Promise.all([released.close(), today.close()]);
    }
  };
  await Promise.all(Array.from({ length: jobs }, work));
  return progress();
}

export function fillCache(release: Release, range: Range): Promise<string> {
  return sweep(release, range, () => Promise.resolve(0));
}

export async function compareGenerated(release: Release, range: Range, depth: Depth): Promise<PartResult> {
  const breaks: Break[] = [];
  const runsOn = (engine: Engine, { number }: Specimen): boolean => number < range.from + depth[engine];
  const runs = { interp: 0, wasm: 0 };
  const throughput = await sweep(release, range, async (specimens, today) => {
    const found = await breaksAmong(today, specimens, depth.level, runsOn);
    breaks.push(...found);
    const accepted = specimens.filter(({ name }) => !found.some((one) => one.errors && one.name === name));
    for (const engine of ENGINES) runs[engine] += accepted.filter((specimen) => runsOn(engine, specimen)).length;
    return found.length;
  });
  return { compared: `${throughput}; ${runs.interp} interpreted, ${runs.wasm} compiled`, breaks };
}
