/** Calls into a module that was built with bindings. Every generated `.mjs` file carries a copy of this. */
import { isStackOverflow } from '../../../interpreter/marshal/host.js';
import { build, type Plan, planOf } from '../../../interpreter/marshal/inward.js';
import { Mismatch } from '../../../interpreter/marshal/mismatch.js';
import { type Description, descriptionOf, isOnly, type ModuleType, type Signature } from '../description.js';
import { externImports, type InstanceState } from '../externs.js';
import type { Routine } from '../memory.js';
import { Values, conversionOf } from '../values.js';
import { needs, withheldFrom } from '../../sandbox/capabilities.js';
import { messageOf, Refusal } from '../../diagnostics.js';
import type { Externs, Frame, HostFunctions, Io, Stream } from '../../types.js';
import { Exit, WASI_MODULE, wasiImports } from '../../sandbox/wasi.js';
import { type OnOutput, Printer } from './printer.js';
import { checking, functionsOf, overloadFor } from './overloads.js';

export interface LibraryOptions {
  /** Gets what the library prints, which otherwise goes to the process's streams or to the console. */
  readonly onOutput?: OnOutput;
}

/** A library's functions by name. The generated declarations say more. */
export type Library = Readonly<Record<string, (...values: unknown[]) => unknown>>;

/** A run-time error in a library. When one of the host's functions threw, that is its `cause`. */
export class ThetaError extends Error {
  override readonly name = 'ThetaError';

  constructor(message: string, readonly location?: Frame['location'], options?: ErrorOptions) {
    super(message, options);
  }
}

/** Thrown through the module when it starts to print a run-time error, so that the caller gets an exception instead. */
class Failure extends Exit {
  constructor(readonly error: ThetaError) {
    super(0);
  }
}

function errorOf(thrown: unknown): unknown {
  if (thrown instanceof Failure) return thrown.error;
  if (thrown instanceof Exit) return new ThetaError(`the library called System.exit(${thrown.status})`);
  if (isStackOverflow(thrown)) return new ThetaError('stack overflow');
  return thrown instanceof Mismatch ? new ThetaError(thrown.message) : thrown;
}

class Running implements InstanceState {
  values!: Values;
  thrown?: ErrorOptions;
  private exports!: WebAssembly.Exports;
  private pristine!: Uint8Array;
  /** How many calls are under way: a host function may call back into the library. */
  private depth = 0;
  private wasCutShort = false;

  constructor(private readonly description: Description, private readonly printer: Printer) {}

  async start(module: WebAssembly.Module, host: HostFunctions): Promise<Library> {
    const io: Io = { write: (stream, data) => this.write(stream, data), read: () => new Uint8Array() };
    const world = { args: [], env: {}, io, host };
    const lacking = withheldFrom(world).find((capability) => needs(module, capability));
    if (lacking) throw new Refusal(lacking.message);
    const wasi = wasiImports(module, world, () => this.memory);
    const imports = { ...externImports(module, this.description, host, this), [WASI_MODULE]: wasi };
    this.exports = (await WebAssembly.instantiate(module, imports)).exports;
    this.values = new Values(this.exports, this.description);
    this.pristine = new Uint8Array(this.memory.buffer.slice(0, this.description.heapStart));
    const functions = [...functionsOf(this.description)].map(([name, overloads]) => {
      const calls = new Map(overloads.signatures.map((signature) => [signature, this.caller(name, signature)]));
      const [only] = calls.values();
      const count = calls.size === 1 ? overloads.signatures[0].parameters.length : -1;
      const call = (...given: unknown[]): unknown =>
        (given.length === count ? only : calls.get(overloadFor(name, overloads, given))!)(given);
      return [name, Object.defineProperty(call, 'name', { value: name })];
    });
    return Object.freeze(Object.defineProperty(Object.fromEntries(functions), '$memory', { value: this.memory }));
  }

  private get memory(): WebAssembly.Memory {
    return this.exports.memory as WebAssembly.Memory;
  }

  private write(stream: Stream, data: string | Uint8Array): void {
    const { values, thrown } = this;
    const message = values.routine('takeFailure')();
    if (message === 0) return this.printer.write(stream, data);
    const [file, line, column] = [0, 1, 2].map((i) => values.routine('placeWord')(i));
    const location = file === 0 ? undefined : { file: values.memory.text(file), line, column };
    this.thrown = undefined;
    throw new Failure(new ThetaError(values.memory.text(message), location, thrown));
  }

  private caller(name: string, signature: Signature): (given: unknown[]) => unknown {
    const { values } = this;
    const { parameters, result } = signature;
    const routine = this.exports[signature.export!] as Routine;
    const resultConversion = conversionOf(result);
    const primitives = parameters.map((type) => (['number', 'string'] as const).find((kind) => isOnly(kind, type)));
    // Two passes: check every argument, and only then build them in the module's memory, so that a wrong one leaks
    // nothing.
    return (given) => {
      for (let i = 0; i < given.length; i++) {
        if (typeof given[i] !== primitives[i]) given[i] = checking(name, i, () => planOf(parameters[i], given[i]));
      }
      this.depth++;
      try {
        for (let i = 0; i < given.length; i++) {
          const ready = given[i];
          if (typeof ready === 'string') given[i] = values.memory.newText(ready);
          else if (typeof ready !== 'number') given[i] = build(ready as Plan<ModuleType>, values);
        }
        const returned = routine(...(given as number[]));
        const converted = values.read(resultConversion, result, returned);
        values.drop(result, returned);
        return converted;
      } catch (thrown) {
        this.wasCutShort = true;
        throw errorOf(thrown);
      } finally {
        if (--this.depth === 0) this.tidy();
      }
    };
  }

  /**
   * A call that is cut short leaves objects that nothing will free, and capsule values half computed. Between calls
   * a module holds nothing but such values, which it can compute again, so it simply goes back to how it began.
   */
  private tidy(): void {
    if (this.wasCutShort || this.values.spareSymbolsUsed > this.description.spareSymbols / 2) {
      new Uint8Array(this.memory.buffer).set(this.pristine);
      this.values.routine('resetGlobals')();
      this.values.forgetSpareSymbols();
      this.wasCutShort = false;
    }
    this.printer.flush();
  }
}

/** Instantiates a module that was built with bindings, in the calling thread, and gives its functions. */
export async function loadLibrary(
  wasm: Uint8Array | ArrayBuffer,
  host: Externs = {},
  { onOutput }: LibraryOptions = {},
): Promise<Library> {
  const module = await WebAssembly.compile(wasm as ArrayBuffer).catch((error: unknown) => {
    throw new Refusal(`this is not a sound WebAssembly module: ${messageOf(error)}`);
  });
  const description = descriptionOf(module);
  if (!description || !WebAssembly.Module.exports(module).some(({ name }) => name === 'theta:resetGlobals')) {
    throw new Refusal('this module was built without bindings', 'Build it with `--bindings`.');
  }
  return new Running(description, new Printer(onOutput)).start(module, host as HostFunctions);
}
