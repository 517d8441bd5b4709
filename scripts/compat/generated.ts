/** Programs from the release's generator, and those of their type mutants that the release accepts. */
import type { Outcome } from '../../stage0/fuzz/outcome.js';
import type { BatchRunner, Crash } from './batch-runner.js';
import { type Break, crash, difference, type Engine, refusal, type Symptom } from './breaks.js';
import type { OptimizationLevel } from './product.js';
import { cached, type ProgramTree, type Release } from './release.js';

/** The release's generator makes its programs in batches of this size. */
export const BATCH_SIZE = 100;

export interface Specimen {
  /** `program-SEED-NUMBER` or `mutant-SEED-NUMBER`. */
  readonly name: string;
  readonly number: number;
  readonly text: string;
  /** What the release's interpreter makes of it. */
  readonly expected: Outcome;
}

type Candidate = Omit<Specimen, 'expected'>;

export function candidatesOf(release: Release, seed: number, batch: number): (Candidate & { tree: ProgramTree })[] {
  return release.internals.batchOf(seed, batch, Infinity).flatMap(({ sort, number, text, program }) =>
    (program ? [{ name: `${sort.replace('type ', '')}-${seed}-${number}`, number, text, tree: program.code }] : []));
}

const textsOf = (candidates: readonly Candidate[]): string[] => candidates.map(({ text }) => text);

export const isMutant = ({ name }: Candidate): boolean => name.startsWith('mutant');

/** Keeps the candidates that the release accepts and runs to an end. */
export async function observed(released: BatchRunner, candidates: readonly Candidate[]): Promise<Specimen[]> {
  const errors = await released.check(textsOf(candidates));
  const accepted = candidates.filter((_, i) => Array.isArray(errors[i]) && errors[i].length === 0);
  const outcomes = await released.interpret(textsOf(accepted));
  return accepted.flatMap(({ name, number, text }, i) =>
    ('crash' in outcomes[i] ? [] : [{ name, number, text, expected: outcomes[i] }]));
}

export function specimensOf(release: Release, released: BatchRunner, seed: number, batch: number): Promise<Specimen[]> {
  return cached(`generated/${seed}/${batch}`, async () => {
    // Apart, because a rejected mutant has the rest of its batch checked again.
    const candidates = candidatesOf(release, seed, batch);
    const programs = await observed(released, candidates.filter((one) => !isMutant(one)));
    return [...programs, ...(await observed(released, candidates.filter(isMutant)))];
  });
}

/** Gives each specimen's first break. All are checked, and `runsOn` says which go on to an engine. */
export async function breaksAmong(
  today: BatchRunner,
  specimens: readonly Specimen[],
  level: OptimizationLevel,
  runsOn: (engine: Engine, specimen: Specimen) => boolean,
): Promise<Break[]> {
  const breaks = new Map<Specimen, Break>();
  const step = async <T extends object>(
    title: string,
    wanted: readonly Specimen[],
    run: (texts: string[]) => Promise<(T | Crash)[]>,
    judge: (answer: T, specimen: Specimen) => Symptom | undefined,
  ): Promise<void> => {
    const due = wanted.filter((specimen) => !breaks.has(specimen));
    for (const [i, answer] of (await run(textsOf(due))).entries()) {
      const symptom = 'crash' in answer ? crash(title, answer.crash) : judge(answer, due[i]);
      if (symptom) breaks.set(due[i], { ...symptom, name: due[i].name, text: due[i].text });
    }
  };
  const runOn = (engine: Engine, run: (texts: string[]) => Promise<(Outcome | Crash)[]>): Promise<void> => {
    const wanted = specimens.filter((specimen) => runsOn(engine, specimen));
    return step(engine, wanted, run, (actual, { expected }) => difference(engine, expected, actual));
  };

  await step('the checker', specimens, (texts) => today.check(texts), refusal);
  await runOn('interp', (texts) => today.interpret(texts));
  await runOn('wasm', (texts) => today.compileAndRun(texts, level));
  return [...breaks.values()];
}
