/** Finds the program to blame for a fault in a batch, and shrinks it. */
import { simplerLoops, type UpdateLoop } from './costs/loops.js';
import { programOf } from './costs/program.js';
import { HANG, type Lab } from './lab.js';
import type { Candidate } from './plan.js';
import { GeneratedProgram } from './programs.js';
import { smallerPrograms } from './shrink.js';
import { type Fault, type Subject, type Verdict, withPrerequisites } from './steps.js';

export interface Finding extends Fault {
  /** The program's place in the campaign, from 0. */
  readonly number: number;
  readonly sort: Candidate['sort'];
  readonly text: string;
  /** False when the fault shows only among the other programs of the batch. */
  readonly showsAlone: boolean;
  /** It is from a campaign of update loops alone. */
  readonly isFromCosts?: boolean;
}

const subjectOf = ({ text, steps, mayBeRejected, probed }: Subject): Subject =>
  ({ text, steps, mayBeRejected, probed });

/**
 * Yields a verdict for each subject. A batch with a fault is split until the faulty program is alone.
 * The work is lazy, so a caller can stop early.
 */
export async function* verdictsOf<S extends Subject>(lab: Lab, subjects: readonly S[]): AsyncGenerator<[S, Verdict]> {
  const examination = await lab.examine(subjects.map(subjectOf));
  if ('verdicts' in examination) {
    yield* examination.verdicts.map((verdict, i): [S, Verdict] => [subjects[i], verdict]);
  } else if (subjects.length === 1) {
    const { stop } = examination;
    // A mutant may be well typed and yet never end. It then has no result to hold the engines to.
    const isEndlessMutant = subjects[0].mayBeRejected && stop.step === 'interpreter' && stop.kind === HANG;
    yield [subjects[0], isEndlessMutant ? { passed: [] } : { fault: stop, passed: [] }];
  } else {
    const { stop, subject } = examination;
    const isSuspect = (_: S, i: number): boolean => (subject === undefined ? 2 * i < subjects.length : i === subject);
    let isExplained = stop.kind === HANG;
    for (const part of [subjects.filter(isSuspect), subjects.filter((one, i) => !isSuspect(one, i))]) {
      for await (const judged of verdictsOf(lab, part)) {
        isExplained ||= judged[1].fault !== undefined;
        yield judged;
      }
    }
    // If no part fails again, a hang was only a busy machine, and any other stop is a fault that needs the whole batch.
    if (!isExplained) yield [subjects[subject ?? 0], { fault: stop, passed: [] }];
  }
}

/** The text without a run of its lines or tokens, the longest runs first. */
function* shorterTexts(text: string): Generator<string> {
  for (const pieces of [text.split(/(?<=\n)/), text.match(/\w+|\s+|[^]/gu) ?? []]) {
    for (let size = pieces.length >> 1; size > 0; size >>= 1) {
      for (let at = 0; at < pieces.length; at += size) yield pieces.toSpliced(at, size).join('');
    }
  }
}

interface Specimen {
  readonly text: string;
  readonly program?: GeneratedProgram;
  readonly loop?: UpdateLoop;
  readonly place: number;
}

function* smallerThan({ text, program, loop, place }: Specimen): Generator<Specimen> {
  if (loop) {
    for (const simpler of simplerLoops(loop)) yield { text: programOf(simpler), loop: simpler, place };
    return;
  }
  if (!program) {
    for (const shorter of shorterTexts(text)) if (/\S/.test(shorter)) yield { text: shorter, place };
    return;
  }
  for (const step of smallerPrograms(program.code, place)) {
    const smaller = new GeneratedProgram(step.smaller);
    yield { text: smaller.text, program: smaller, place: step.place };
  }
}

/** Shrinks for as long as the same step fails in the same way, or until the time is up. */
export async function investigate(lab: Lab, candidate: Candidate, first: Fault, limitMs: number): Promise<Finding> {
  const { number, sort } = candidate;
  const deadline = performance.now() + limitMs;
  const steps = withPrerequisites(first.step);
  const faultOf = async (text: string): Promise<Fault | undefined> => {
    const subject = { text, steps, probed: candidate.probed, mayBeRejected: first.step !== 'checker' };
    for await (const [, { fault }] of verdictsOf(lab, [subject])) return fault;
  };
  let best: Specimen = { text: candidate.text, program: candidate.program, loop: candidate.loop, place: 0 };
  let fault = await faultOf(best.text);
  if (!fault) return { ...first, number, sort, text: best.text, showsAlone: false };
  for (let hasShrunk = true; hasShrunk;) {
    hasShrunk = false;
    for (const smaller of smallerThan(best)) {
      if (performance.now() > deadline) break;
      const found = await faultOf(smaller.text);
      if (found?.step !== fault.step || found.kind !== fault.kind) continue;
      [best, fault, hasShrunk] = [smaller, found, true];
      break;
    }
  }
  return { ...fault, number, sort, text: best.text, showsAlone: true };
}
