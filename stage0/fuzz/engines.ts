/** Runs the programs of a batch on each engine, in the calling thread. */
import { loadProgram, runProgram, type ThetaError } from '../interpreter/index.js';
import { work } from '../interpreter/values/work.js';
import { profileSectionOf, workDone } from '../host/profile/section.js';
import { failureOf, loadOptionsOf, runtimeOptionsOf } from '../host/engines/interpret.js';
import { runOnWasmer } from '../host/engines/node/wasmer.js';
import type { Ending, HostFunctions, Io } from '../host/types.js';
import { instantiateModule } from '../host/engines/wasm-engine.js';
import { compileModule, withMemoryLimit } from '../host/engines/wasm-module.js';
import { type Batch, SEPARATOR } from './batch.js';
import type { Measurement } from './costs/oracle.js';
import type { Outcome } from './outcome.js';

const MEMORY_MIB = 512;
const MOST_OUTPUT = 16 << 20;

class Capture implements Io {
  private readonly chunks = { stdout: [] as Buffer[], stderr: [] as Buffer[] };
  private size = 0;

  constructor(private readonly batch: Batch) {}

  readonly write: Io['write'] = (stream, data) => {
    if ((this.size += data.length) > MOST_OUTPUT) throw new Error('it prints without end');
    this.chunks[stream].push(Buffer.from(data));
  };

  read(): Uint8Array {
    return new Uint8Array();
  }

  outcome({ status, failure }: Ending): Outcome {
    const { stdout, stderr } = this.chunks;
    const errors = Buffer.concat(stderr).toString() + (failure ? `error: ${failure.message}\n` : '');
    return { status, stdout: Buffer.concat(stdout).toString(), stderr: this.batch.restored(errors) };
  }
}

export interface Interpretation extends Measurement {
  readonly error: ThetaError | null;
}

type Interpreter = (number: number, args?: readonly string[]) => Interpretation;

export function interpreterFor(batch: Batch, host: HostFunctions = {}): Interpreter {
  const workspace = batch.workspace();
  const program = loadProgram(workspace.program.file, loadOptionsOf(workspace));
  return (number, args = []) => {
    const [io, before] = [new Capture(batch), work.done];
    const options = runtimeOptionsOf({ args, env: {}, host, io });
    const { status, error } = runProgram(program, { ...options, entry: batch.entryOf(number) });
    const outcome = io.outcome({ status, failure: error ? failureOf(error) : undefined });
    return { outcome, error, work: work.done - before };
  };
}

export class BuiltBatch {
  private readonly bytes: Uint8Array;
  private readonly module: WebAssembly.Module;

  /** Throws unless the whole module is valid. */
  constructor(private readonly batch: Batch, wasm: Uint8Array) {
    this.bytes = withMemoryLimit(wasm, MEMORY_MIB);
    this.module = compileModule(this.bytes);
  }

  /** Each program gets an instance of its own, so that a leak is blamed on the program that caused it. */
  onWasm(number: number): Outcome {
    const io = new Capture(this.batch);
    const world = { args: this.batch.argumentsFor([number]), env: {}, host: {}, io };
    return io.outcome(instantiateModule(this.module, world).start());
  }

  /** For a build that counts its copies. */
  measure(number: number, size: number): Measurement {
    const io = new Capture(this.batch);
    const world = { args: [String(size), ...this.batch.argumentsFor([number])], env: {}, host: {}, io };
    const { start, exports } = instantiateModule(this.module, world);
    const outcome = io.outcome(start());
    return { outcome, work: workDone(profileSectionOf(this.module), exports.memory as WebAssembly.Memory) };
  }

  /** Runs the programs in one process, as starting one is slow. Gives no outcomes past a program that ends it. */
  async onWasmer(numbers: readonly number[]): Promise<Outcome[]> {
    const capture = new Capture(this.batch);
    const read = (): Promise<Uint8Array> => Promise.resolve(capture.read());
    const around = { args: this.batch.argumentsFor(numbers), env: {}, write: capture.write, read };
    const whole = capture.outcome(await runOnWasmer(this.bytes, this.module, around));
    if (numbers.length === 1) return [whole];
    const errors = whole.stderr.split(SEPARATOR);
    return whole.stdout.split(SEPARATOR).slice(0, numbers.length).map((stdout, i, all) =>
      ({ status: i === all.length - 1 ? whole.status : 0, stdout, stderr: errors[i] ?? '' }));
  }
}
