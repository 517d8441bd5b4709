/** Marshals a compiled module's Numbers, Strings, Booleans and `void`. `Values` adds the rest. */
import { describe, Mismatch } from '../../interpreter/marshal/mismatch.js';
import { isOnly } from '../../interpreter/marshal/types.js';
import type { Description, ModuleType } from './description.js';
import { Memory, type Routine } from './memory.js';

export const VOID = 2;
export const COUNTED_FLAVOR = 6;

/** How a type crosses: a scalar as what JavaScript's `typeof` calls it, and all else by a `walk` over its parts. */
export type Conversion = 'number' | 'string' | 'boolean' | 'undefined' | 'walk';

export function conversionOf(type: ModuleType): Conversion {
  if (type.wasm) return 'walk';
  if (isOnly('void', type)) return 'undefined';
  return (['number', 'string', 'boolean'] as const).find((kind) => isOnly(kind, type)) ?? 'walk';
}

/** JavaScript sees each value as a number. What is read is borrowed, and what is made belongs to the caller. */
export class Scalars {
  readonly memory: Memory;
  protected readonly release: Routine;

  constructor(private readonly exports: WebAssembly.Exports, protected readonly description: Description) {
    this.memory = new Memory(exports, description.heapStart);
    this.release = this.routine('release');
  }

  routine(name: string): Routine {
    return this.exports[`theta:${name}`] as Routine;
  }

  read(conversion: Conversion, _type: ModuleType, value: number): unknown {
    switch (conversion) {
      case 'number': return value;
      case 'string': return this.memory.text(value);
      case 'boolean': return value === 1;
      default: return undefined;
    }
  }

  /** Gives what `make` takes, or throws a `Mismatch`. It leaves the module's memory alone. */
  check(conversion: Conversion, _type: ModuleType, given: unknown): unknown {
    if (typeof given === conversion) return given;
    throw new Mismatch(`expected ${conversion === 'undefined' ? '' : 'a '}${conversion}, but got ${describe(given)}`);
  }

  make(conversion: Conversion, checked: unknown): number {
    switch (conversion) {
      case 'number': return checked as number;
      case 'string': return this.memory.newText(checked as string);
      case 'boolean': return checked ? 1 : 0;
      default: return VOID;
    }
  }

  drop({ flavor }: ModuleType, value: number): void {
    if (flavor === COUNTED_FLAVOR) this.release(value);
  }

  /** Ends the program with a run-time error at the place of its last call. */
  fail(message: string): never {
    return this.routine('fail')(this.memory.newText(message)) as never;
  }

  /** Forgets what the last call needed, and says whether the module must go back to its first state. */
  endCall(wasCutShort: boolean): boolean {
    return wasCutShort;
  }
}
