/** An instance of a module that was built with bindings, and the calls into it. */
import { Refusal, messageOf } from '../../diagnostics.js';
import { Exit, WASI_MODULE } from '../../sandbox/wasi-abi.js';
import type { HostFunctions, Stream } from '../../types.js';
import { type Description, readDescription, type Signature } from '../description.js';
import type { InstanceState } from '../externs.js';
import type { Routine } from '../memory.js';
import { conversionOf, Scalars } from '../scalars.js';
import { errorOf, Failure, ThetaError } from './errors.js';
import { chooser, functionsOf, type Overloads, wrongArgument } from './overloads.js';
import type { Linked, Parts } from './parts.js';
import { type OnOutput, Printer } from './printer.js';

export interface LibraryOptions {
  /** Gets what the library prints, which otherwise goes to the process's streams or to the console. */
  readonly onOutput?: OnOutput;
  /** Waits for the promises that the host's functions give, and makes every function of the library give one. */
  readonly async?: boolean;
}

/** A library's functions by name. The generated declarations say more. */
export type Library = Readonly<Record<string, (...values: unknown[]) => unknown>>;

/** Its members are private with `#`, since a minifier can shorten those names, and every script holds this class. */
class Running implements InstanceState {
  values!: Scalars;
  thrown?: ErrorOptions;
  #exports!: WebAssembly.Exports;
  #pristine!: Uint8Array;
  #promising: Linked['promising'];
  /** How many calls are under way: one may be suspended, or a host function may call back into the library. */
  #depth = 0;
  #wasCutShort = false;

  constructor(private readonly parts: Parts, private readonly printer: Printer) {}

  async start(
    module: WebAssembly.Module,
    description: Description,
    host: HostFunctions,
    isAsync: boolean,
  ): Promise<Library> {
    const { data, externs, system } = this.parts;
    const io = { write: this.#write.bind(this), read: () => new Uint8Array() };
    const wasi = system?.(module, io, host, () => this.#memory) ?? this.#printingCalls();
    const linked = externs?.(module, description, host, this, isAsync);
    this.#promising = linked?.promising ?? (isAsync ? (routine) => async (...values) => routine(...values) : undefined);
    this.#exports = (await WebAssembly.instantiate(module, { ...linked?.imports, [WASI_MODULE]: wasi })).exports;
    this.values = new (data?.Values ?? Scalars)(this.#exports, description);
    this.#pristine = new Uint8Array(this.#memory.buffer.slice(0, description.heapStart));
    const functions = [...functionsOf(description)].map(([name, overloads]) =>
      [name, Object.defineProperty(this.#overloaded(name, overloads), 'name', { value: name })]);
    const library = Object.fromEntries(functions) as Library;
    return Object.freeze(Object.defineProperty(library, '$memory', { value: this.#memory }));
  }

  get #memory(): WebAssembly.Memory {
    return this.#exports.memory as WebAssembly.Memory;
  }

  /** The runtime writes one buffer at a time, and never has to wait for this host. */
  #printingCalls(): WebAssembly.ModuleImports {
    return {
      fd_write: (stream: number, vector: number, _count: number, written: number) => {
        const words = new Uint32Array(this.#memory.buffer);
        const length = (words[written >>> 2] = words[(vector >>> 2) + 1]);
        this.#write(stream === 1 ? 'stdout' : 'stderr', new Uint8Array(words.buffer, words[vector >>> 2], length));
        return 0;
      },
      poll_oneoff: () => 0,
      proc_exit(status: number) {
        throw new Exit(status & 0xff);
      },
    };
  }

  #write(stream: Stream, data: string | Uint8Array): void {
    const { values, thrown } = this;
    const message = values.routine('takeFailure')();
    if (message === 0) return this.printer.write(stream, data);
    const [file, line, column] = [0, 1, 2].map((i) => values.routine('placeWord')(i));
    const location = file === 0 ? undefined : { file: values.memory.text(file), line, column };
    this.thrown = undefined;
    throw new Failure(new ThetaError(values.memory.text(message), location, thrown));
  }

  #overloaded(name: string, overloads: Overloads): Library[string] {
    const signatures = [...overloads.values()].flat();
    const calls = new Map(signatures.map((signature) => [signature, this.#caller(name, signature)]));
    const choose = chooser(name, overloads, this.parts);
    const [only] = calls.values();
    const count = calls.size === 1 ? signatures[0].parameters.length : -1;
    const call = (...given: unknown[]): unknown => (given.length === count ? only : calls.get(choose(given))!)(given);
    return this.#promising ? async (...given) => call(...given) : call;
  }

  #caller(name: string, { parameters, result, export: exported }: Signature): (given: unknown[]) => unknown {
    const { values } = this;
    const direct = this.#exports[exported!] as Routine;
    const routine = this.#promising?.(direct) ?? direct;
    const conversions = parameters.map(conversionOf);
    const gives = conversionOf(result);
    // Every argument is checked before any is built in the module's memory, so that a wrong one leaks nothing.
    const check = (given: unknown[]): void => {
      let i = 0;
      try {
        for (; i < parameters.length; i++) given[i] = values.check(conversions[i], parameters[i], given[i]);
      } catch (thrown) {
        throw wrongArgument(name, i, thrown);
      }
      this.#depth++;
    };
    const enter = (given: unknown[]): number | Promise<number> => {
      for (let i = 0; i < parameters.length; i++) given[i] = values.make(conversions[i], given[i]);
      return routine(...(given as number[]));
    };
    const leave = (returned: number): unknown => {
      const converted = values.read(gives, result, returned);
      values.drop(result, returned);
      return converted;
    };
    if (this.#promising) {
      return (given) => {
        check(given);
        return (async () => enter(given))().then(leave).catch(this.#abandon).finally(this.#tidy);
      };
    }
    return (given) => {
      check(given);
      try {
        return leave(enter(given) as number);
      } catch (thrown) {
        return this.#abandon(thrown);
      } finally {
        this.#tidy();
      }
    };
  }

  readonly #abandon = (thrown: unknown): never => {
    this.#wasCutShort = true;
    throw errorOf(thrown);
  };

  /**
   * A call that is cut short leaves objects that nothing will free, and capsule values half computed. Between calls
   * a module holds nothing but such values, which it can compute again, so it simply goes back to how it began.
   */
  readonly #tidy = (): void => {
    if (--this.#depth > 0) return;
    if (this.values.endCall(this.#wasCutShort)) {
      new Uint8Array(this.#memory.buffer).set(this.#pristine);
      this.values.routine('resetGlobals')();
      this.#wasCutShort = false;
    }
    this.printer.flush();
  };
}

/** @internal Its declaration would need the DOM's types. */
export async function instantiateLibrary(
  parts: Parts,
  wasm: Uint8Array | ArrayBuffer,
  host: HostFunctions = {},
  options: LibraryOptions = {},
): Promise<Library> {
  const module = await WebAssembly.compile(wasm as ArrayBuffer).catch((error: unknown) => {
    throw new Refusal(`this is not a sound WebAssembly module: ${messageOf(error)}`);
  });
  const description = readDescription(module, parts.data?.withNativeTypes);
  if (!description || !WebAssembly.Module.exports(module).some(({ name }) => name === 'theta:resetGlobals')) {
    throw new Refusal('this module was built without bindings', 'Build it with `--bindings`.');
  }
  return new Running(parts, new Printer(options.onOutput)).start(module, description, host, options.async ?? false);
}
