/** The oracles: puts a batch of programs through their steps. */
import { checkProgram, compileProgram } from '../host/driver/compiler.js';
import { messageOf } from '../host/diagnostics.js';
import { type Files, filesInMemory } from '../host/sources/files.js';
import { Workspace } from '../host/sources/workspace.js';
import type { Stage1 } from '../host/driver/stage1.js';
import type { BuildSettings, Diagnostic } from '../host/types.js';
import { Batch } from './batch.js';
import { faultIn, type Measurement, SIZES } from './costs/oracle.js';
import { BuiltBatch, interpreterFor } from './engines.js';
import { compareOutcomes, type Outcome } from './outcome.js';
import {
  type Activity, type Build, BUILDS, COST_BUILDS, type CostBuild, type Examination, type Step, type Subject,
  type Verdict,
} from './steps.js';
import { disagreementOfParsers } from './trees.js';

export interface Toolchain {
  readonly home: Files;
  readonly compiled: Stage1;
  readonly interpreted: Stage1;
}

const PROBE_FILE = { 'Probe.th': 'capsule Probe { extern hit<Function<Number, Boolean>> }' };

/** Thrown at the first fault, which ends the examination of the batch. */
class Objection extends Error {
  constructor(readonly subject: number, readonly kind: string, detail: string) {
    super(detail);
  }
}

const isError = ({ severity }: Diagnostic): boolean => severity === 'error';
const described = ({ message, notes }: Diagnostic): string => [message, ...notes].join('\n');

class Examiner {
  readonly verdicts: Verdict[];
  activity: Activity = { step: 'parsers' };
  private readonly expected = new Map<number, Outcome>();
  private readonly rejected = new Set<number>();
  private optimized?: BuiltBatch;

  constructor(
    private readonly subjects: readonly Subject[],
    private readonly tools: Toolchain,
    private readonly announce: (activity: Activity) => void,
  ) {
    this.verdicts = subjects.map(() => ({ passed: [] }));
  }

  async run(): Promise<void> {
    for (const number of this.due('parsers')) this.parse(number);
    while (this.check());
    this.interpret();
    for (const build of Object.keys(BUILDS) as Build[]) await this.runCompiled(build);
    await this.runOnWasmer();
    for (const number of this.due('both stage1s')) await this.compileTwice(number);
    this.probe();
    await this.countCopies();
  }

  private due(step: Step): number[] {
    return this.subjects.flatMap(({ steps }, number) =>
      (steps.includes(step) && !this.rejected.has(number) ? [number] : []));
  }

  private begin(step: Step, subject?: number, isRun: boolean = subject !== undefined): void {
    this.announce((this.activity = { step, subject, isRun }));
  }

  /** Ends the current step for a program: with a fault if a kind is given. */
  private conclude(number: number, kind?: string, detail: string | undefined = kind): void {
    if (kind !== undefined) throw new Objection(number, kind, detail ?? kind);
    this.verdicts[number].passed.push(this.activity.step);
  }

  private compare(number: number, actual: Outcome): void {
    const difference = compareOutcomes(this.expected.get(number)!, actual);
    const kind = difference?.part === 'status' ? `status ${actual.status}` : difference?.part;
    this.conclude(number, kind, difference?.detail);
  }

  private batchOf(numbers: readonly number[]): Batch {
    return new Batch(new Map(numbers.map((number) => [number, this.subjects[number].text])), this.tools.home);
  }

  private parse(number: number): void {
    this.begin('parsers', number);
    const { compiled, home } = this.tools;
    const whole = new Workspace({ file: 'Main.th' }, filesInMemory({ 'Main.th': this.subjects[number].text }), home);
    this.conclude(number, disagreementOfParsers(compiled, whole));
  }

  /** Gives whether a mutant was rejected. Its errors may have hidden another's, so the rest are then checked again. */
  private check(): boolean {
    const numbers = this.due('checker');
    if (numbers.length === 0) return false;
    this.begin('checker');
    const batch = this.batchOf(numbers);
    const errors = checkProgram(this.tools.compiled, batch.workspace()).diagnostics.filter(isError);
    const hasOwner = (error: Diagnostic): boolean => batch.ownerOf(error.file) !== undefined;
    const crash = errors.find(({ message }) => message.startsWith('the compiler failed'));
    if (crash || (errors.length > 0 && !errors.some(hasOwner))) throw new Error(described(crash ?? errors[0]));
    for (const number of numbers) {
      const error = errors.find(({ file }) => batch.ownerOf(file) === number);
      if (errors.length === 0) this.conclude(number);
      else if (error && this.subjects[number].mayBeRejected) this.rejected.add(number);
      else if (error) this.conclude(number, batch.restored(error.message), `it is rejected: ${described(error)}`);
    }
    return errors.length > 0;
  }

  private interpret(): void {
    const numbers = this.due('interpreter');
    if (numbers.length === 0) return;
    this.begin('interpreter');
    const run = interpreterFor(this.batchOf(numbers));
    for (const number of numbers) {
      this.begin('interpreter', number);
      const { outcome, error } = run(number);
      this.expected.set(number, outcome);
      this.verdicts[number].panics = error !== null;
      if (!error || error.kind === 'panic') this.conclude(number);
      else this.conclude(number, error.kind, `the checker accepts it, but the interpreter says: ${error.message}`);
    }
  }

  private async compile(batch: Batch, settings: BuildSettings, stage1 = this.tools.compiled): Promise<Uint8Array> {
    const { wasm, diagnostics } = await compileProgram(stage1, batch.workspace(), settings);
    if (!wasm) throw new Error(described(diagnostics.find(isError)!));
    return wasm;
  }

  private async build(numbers: readonly number[], build: Build | CostBuild): Promise<BuiltBatch> {
    const batch = this.batchOf(numbers);
    const settings = { ...BUILDS, ...COST_BUILDS }[build];
    const verifyIr = numbers.some((number) => !this.subjects[number].skipsVerifier);
    return new BuiltBatch(batch, await this.compile(batch, { ...settings, verifyIr }));
  }

  private async runCompiled(build: Build): Promise<void> {
    const numbers = this.due(build);
    if (numbers.length === 0) return;
    this.begin(build);
    const built = await this.build(numbers, build);
    if (build === 'wasm -O2') this.optimized = built;
    for (const number of numbers) {
      this.begin(build, number);
      this.compare(number, built.onWasm(number));
    }
  }

  private async runOnWasmer(): Promise<void> {
    const numbers = this.due('wasmer');
    if (numbers.length === 0) return;
    this.begin('wasmer');
    const built = this.optimized ?? (await this.build(numbers, 'wasm -O2'));
    // Starting a process is slow and a failing program ends it, so only one failing program is run, after the others.
    const ends = (number: number): boolean => this.expected.get(number)!.status !== 0;
    const waiting = [...numbers.filter((one) => !ends(one)), ...numbers.filter(ends).slice(0, 1)];
    while (waiting.length > 0) {
      this.begin('wasmer', undefined, true);
      for (const outcome of await built.onWasmer(waiting)) this.compare(waiting.shift()!, outcome);
    }
  }

  private async compileTwice(number: number): Promise<void> {
    this.begin('both stage1s', number, false);
    const batch = this.batchOf([number]);
    const [one, other] = [await this.compile(batch, {}), await this.compile(batch, {}, this.tools.interpreted)];
    const areSame = Buffer.compare(one, other) === 0;
    this.conclude(number, areSame ? undefined : 'the compiled and the interpreted stage1 emit different bytes');
  }

  private async countCopies(): Promise<void> {
    const loops = this.due('cost in the interpreter');
    if (loops.length === 0) return;
    this.begin('cost in the interpreter');
    const run = interpreterFor(this.batchOf(loops));
    const expected = new Map<number, Measurement[]>();
    const measure = (step: Step, number: number, atSize: (size: number) => Measurement): void => {
      this.begin(step, number);
      const measured = SIZES.map(atSize);
      if (!expected.has(number)) expected.set(number, measured);
      const fault = faultIn(measured, expected.get(number)!);
      // It spoils nothing for the others of the batch, so they go on.
      if (fault) this.verdicts[number].fault ??= { step, ...fault };
      else this.conclude(number);
    };
    for (const number of loops) measure('cost in the interpreter', number, (size) => run(number, [String(size)]));
    for (const build of Object.keys(COST_BUILDS) as CostBuild[]) {
      const numbers = this.due(build);
      if (numbers.length === 0) continue;
      this.begin(build);
      const built = await this.build(numbers, build);
      for (const number of numbers) measure(build, number, (size) => built.measure(number, size));
    }
  }

  private probe(): void {
    const numbers = this.due('probe');
    if (numbers.length === 0) return;
    this.begin('probe');
    const hits = new Set<number>();
    const texts = new Map(numbers.map((number) => [number, `link Probe\n${this.subjects[number].probed}`]));
    const hit = (probe: number): boolean => !hits.add(probe);
    const run = interpreterFor(new Batch(texts, this.tools.home, PROBE_FILE), { Probe: { hit } });
    for (const number of numbers) {
      this.begin('probe', number);
      hits.clear();
      run(number);
      this.verdicts[number].hits = [...hits];
      this.conclude(number);
    }
  }
}

export async function examine(
  subjects: readonly Subject[],
  tools: Toolchain,
  announce: (activity: Activity) => void,
): Promise<Examination> {
  const examiner = new Examiner(subjects, tools, announce);
  try {
    await examiner.run();
    return { verdicts: examiner.verdicts };
  } catch (thrown) {
    const { step, subject } = examiner.activity;
    const detail = messageOf(thrown);
    if (thrown instanceof Objection) return { stop: { step, kind: thrown.kind, detail }, subject: thrown.subject };
    return { stop: { step, kind: detail.split('\n')[0].replace(/["'`].*["'`]|\d+/g, ''), detail }, subject };
  }
}
