/** Which programs a campaign has, and which steps each of them goes through. It depends on the seed alone. */
import fc from 'fast-check';
import { randomLoop, type UpdateLoop } from './costs/loops.js';
import { programOf } from './costs/program.js';
import type { Code } from './generate/code.js';
import { Dice } from './generate/dice.js';
import { textOf } from './generate/program.js';
import { mutatedText, mutatedTypes } from './mutate.js';
import { GeneratedProgram, programFromSeed } from './programs.js';
import { type Build, COST_BUILDS, type Step, type Subject, withPrerequisites } from './steps.js';

export const BATCH_SIZE = 100;

const FOR_MUTANTS: readonly Step[] = ['checker', 'interpreter', 'wasm -O0'];
const FOR_EVERY_PROGRAM: readonly Step[] = [...FOR_MUTANTS, 'wasm -O2', 'wasmer'];
const OTHER_BUILDS: readonly Build[] = ['wasm -O2 without --debug', 'wasm -O3', 'wasm -O1', 'wasm -O2 with traces'];

/** One program in so many gets the step. */
const SAMPLING = {
  parsers: 10, textMutants: 5, otherBuild: 10, probe: 10, verifier: 7, bothStage1s: 5000,
};

/** The first programs are all probed and verified, so that even a short campaign does both in full. */
const ALWAYS_PROBED = 1000;

export interface Candidate extends Subject {
  /** Its program's place in the campaign. */
  readonly number: number;
  readonly sort: 'program' | 'type mutant' | 'text mutant' | 'update loop';
  /** A text mutant and an update loop have none. */
  readonly program?: GeneratedProgram;
  readonly loop?: UpdateLoop;
  /** The constructs that each probe stands before. */
  readonly probes?: readonly (readonly string[])[];
}

/** Scrambles the campaign's seed, so that seeds 1 and 2 do not give the same programs shifted by one. */
function seedOf(campaign: number, number: number): number {
  return (Math.imul(campaign, 0x9e3779b1) + number) | 0;
}

/** Calls `make` with seeded dice. fast-check hands out its random generator only to an `Arbitrary`. */
function withDice<T>(seed: number, make: (dice: Dice) => T): T {
  class Made extends fc.Arbitrary<T> {
    generate = (random: fc.Random): fc.Value<T> => new fc.Value(make(new Dice(random)), undefined);
    canShrinkWithoutContext = (_: unknown): _ is T => false;
    shrink = (): fc.Stream<fc.Value<T>> => fc.Stream.nil();
  }
  return fc.sample(new Made(), { seed, numRuns: 1 })[0];
}

function withProbes(root: Code): Pick<Candidate, 'probed' | 'probes'> {
  const probes: (readonly string[])[] = [];
  const probed = textOf(root, (text, constructs) =>
    `(if (Probe.hit(${probes.push(constructs) - 1})) void else ${text})`);
  return { probed, probes };
}

function candidatesFor(number: number, seed: number, dice: Dice): Candidate[] {
  const batch = Math.floor(number / BATCH_SIZE);
  const program = programFromSeed(seedOf(seed, number));
  const steps = [...FOR_EVERY_PROGRAM];
  const turn = Math.floor(batch / SAMPLING.otherBuild) % OTHER_BUILDS.length;
  if (batch % SAMPLING.otherBuild === 1) steps.push(OTHER_BUILDS[turn]);
  const mutant = new GeneratedProgram(mutatedTypes(program.code, dice));
  const candidates: Candidate[] = [
    { number, sort: 'type mutant', program: mutant, text: mutant.text, steps: FOR_MUTANTS, mayBeRejected: true },
  ];
  if (number % SAMPLING.textMutants === 1) {
    candidates.push({ number, sort: 'text mutant', text: mutatedText(program.text, dice), steps: ['parsers'] });
  }
  if (number % SAMPLING.parsers === 0) steps.push('parsers');
  if (number % SAMPLING.bothStage1s === ALWAYS_PROBED - 1) steps.push('both stage1s');
  const isProbed = number < ALWAYS_PROBED || batch % SAMPLING.probe === 2;
  if (isProbed) steps.push('probe');
  const probing = isProbed ? withProbes(program.code) : {};
  return [{ number, sort: 'program', program, text: program.text, steps, ...probing }, ...candidates];
}

/** The programs of a batch that lie below `runs`, each followed by its mutants. */
export function batchOf(seed: number, batch: number, runs: number): Candidate[] {
  const first = batch * BATCH_SIZE;
  const candidates = withDice(~seedOf(seed, first), (dice) =>
    Array.from({ length: Math.min(BATCH_SIZE, runs - first) }, (_, i) => candidatesFor(first + i, seed, dice)).flat());
  // Verifying takes a sixth of a batch's time.
  const skipsVerifier = first >= ALWAYS_PROBED && batch % SAMPLING.verifier !== 0;
  return candidates.map((candidate) => ({ ...candidate, skipsVerifier }));
}

/** The update loops that take the place of a batch's programs. The levels take turns. */
export function loopsOf(seed: number, batch: number, runs: number): Candidate[] {
  const first = batch * BATCH_SIZE;
  const builds = Object.keys(COST_BUILDS) as Step[];
  const numbers = Array.from({ length: Math.min(BATCH_SIZE, runs - first) }, (_, i) => first + i);
  return numbers.map((number) => {
    const loop = withDice(seedOf(~seed, number), randomLoop);
    const build = builds[number % builds.length];
    return { number, sort: 'update loop', loop, text: programOf(loop), steps: withPrerequisites(build) };
  });
}
