/** What a campaign has done so far. */
import { CONSTRUCTS } from './generate/constructs.js';
import { SIGNATURES } from './generate/signatures.js';
import type { Finding } from './findings.js';
import type { Candidate } from './plan.js';
import type { Step, Verdict } from './steps.js';

export interface Uses {
  generated: number;
  /** How many of its uses ran, in the programs that were probed. */
  executed: number;
}

const unused = (names: readonly string[]): Record<string, Uses> =>
  Object.fromEntries(names.map((name) => [name, { generated: 0, executed: 0 }]));

export class Tally {
  programs = 0;
  lines = 0;
  /** Programs that ended in a run-time error, as they are allowed to. */
  panics = 0;
  typeMutants = 0;
  acceptedMutants = 0;
  textMutants = 0;
  updateLoops = 0;
  /** How many programs or update loops came through each step, mutants aside. */
  readonly passed: Partial<Record<Step, number>> = {};
  readonly constructs: Record<string, Uses> = unused(CONSTRUCTS);
  readonly libraryFunctions: Record<string, Uses> = unused(SIGNATURES.map(({ name }) => name));
  readonly findings: Finding[] = [];
  seconds = 0;
  /** Of all the process's threads together. */
  cpuSeconds = 0;

  constructor(readonly seed: number, readonly jobs: number) {}

  add({ sort, text, program, probes }: Candidate, { passed, panics, hits = [] }: Verdict): void {
    if (sort === 'text mutant') this.textMutants++;
    if (sort === 'type mutant') this.typeMutants++;
    if (sort === 'type mutant' && passed.includes('checker')) this.acceptedMutants++;
    if (sort === 'update loop') {
      this.updateLoops++;
      this.pass(passed.filter((step) => step !== 'checker'));
    }
    if (sort !== 'program') return;
    this.programs++;
    this.lines += text.split('\n').length - 1;
    if (panics) this.panics++;
    this.pass(passed);
    for (const name of program!.constructs) this.usesOf(name).generated++;
    for (const name of hits.flatMap((probe) => probes![probe])) this.usesOf(name).executed++;
  }

  private pass(steps: readonly Step[]): void {
    for (const step of steps) this.passed[step] = (this.passed[step] ?? 0) + 1;
  }

  private usesOf(name: string): Uses {
    return this.constructs[name] ?? this.libraryFunctions[name];
  }
}
