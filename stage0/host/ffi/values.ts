/**
 * Marshals a compiled module's values. JavaScript sees each as a number, and takes it apart
 * with accessors that the module exports.
 */
import { build, type Builder, planOf } from '../../interpreter/marshal/inward.js';
import { Mismatch } from '../../interpreter/marshal/mismatch.js';
import { type Reader, toHost } from '../../interpreter/marshal/outward.js';
import type { Type } from '../../interpreter/marshal/types.js';
import { type Description, isOnly, type ModuleType } from './description.js';
import { FLOAT_FLAVOR, Memory, type Routine } from './memory.js';

export const VOID = 2;
const COUNTED_FLAVOR = 6;

/** Fast paths for the commonest types. `walk` is the general conversion of `interpreter/marshal/`. */
export const Conversion = { number: 0, string: 1, boolean: 2, void: 3, numbers: 4, walk: 5 } as const;
export type Conversion = (typeof Conversion)[keyof typeof Conversion];

export function conversionOf(type: ModuleType): Conversion {
  if (isOnly('list', type) && isOnly('number', type.members[0].parts[0])) return Conversion.numbers;
  const kind = (['number', 'string', 'boolean', 'void'] as const).find((each) => isOnly(each, type));
  return Conversion[kind ?? 'walk'];
}

/** What is read is borrowed, and what is built belongs to the caller. */
export class Values implements Reader<ModuleType, number>, Builder<ModuleType, number> {
  readonly memory: Memory;
  private readonly retain: Routine;
  private readonly release: Routine;
  private readonly accessors: Record<string, Routine>[] = [];
  private readonly symbols: string[];
  private readonly words: Map<string, number>;

  constructor(private readonly exports: WebAssembly.Exports, private readonly description: Description) {
    this.memory = new Memory(exports, description.heapStart);
    this.retain = this.routine('retain');
    this.release = this.routine('release');
    this.symbols = [...description.symbols];
    this.words = new Map(this.symbols.map((name, i) => [name, description.firstSymbol + i]));
  }

  routine(name: string): Routine {
    return this.exports[`theta:${name}`] as Routine;
  }

  read(conversion: Conversion, type: ModuleType, value: number): unknown {
    switch (conversion) {
      case Conversion.number: return value;
      case Conversion.string: return this.memory.text(value);
      case Conversion.boolean: return value === 1;
      case Conversion.void: return undefined;
      case Conversion.numbers: return this.memory.items(value, FLOAT_FLAVOR);
      default: return toHost(type, value, this);
    }
  }

  /** Throws a `Mismatch` for a value that is not of the type. */
  write(conversion: Conversion, type: ModuleType, given: unknown): number {
    if (conversion === Conversion.number && typeof given === 'number') return given;
    if (conversion === Conversion.string && typeof given === 'string') return this.memory.newText(given);
    return build(planOf(type, given), this);
  }

  drop({ flavor }: ModuleType, value: number): void {
    if (flavor === COUNTED_FLAVOR) this.release(value);
  }

  /** Ends the program with a run-time error at the place of its last call. */
  fail(message: string): never {
    return this.routine('fail')(this.memory.newText(message)) as never;
  }

  get spareSymbolsUsed(): number {
    return this.symbols.length - this.description.symbols.length;
  }

  forgetSpareSymbols(): void {
    for (const name of this.symbols.splice(this.description.symbols.length)) this.words.delete(name);
  }

  private accessor({ number }: ModuleType, name: string | number): Routine {
    return ((this.accessors[number] ??= {})[name] ??= this.routine(`${number}:${name}`));
  }

  /** Calls an accessor. It consumes a reference to its argument, so one is added first. */
  private apply(type: ModuleType, name: string | number, value: number): number {
    if (type.flavor === COUNTED_FLAVOR) this.retain(value);
    return this.accessor(type, name)(value);
  }

  memberOf(type: Type<ModuleType>, value: number): ModuleType {
    return type.members[type.members.length > 1 ? this.apply(type as ModuleType, 'which', value) : 0];
  }

  scalarOut(member: ModuleType, value: number, type: Type<ModuleType>): unknown {
    switch (member.kind) {
      case 'number': return type.members.length > 1 ? this.apply(type as ModuleType, 'unbox', value) : value;
      case 'string': return this.memory.text(value);
      case 'bytes': {
        const run = this.apply(member, 0, value);
        this.release(run);
        return this.memory.run(run);
      }
      case 'boolean': return value === 1;
      case 'symbol': return this.symbols[value - this.description.firstSymbol];
      default: return undefined;
    }
  }

  /** The parts are borrowed: each reference is released at once, which is safe while `value` holds another. */
  parts(member: ModuleType, value: number): number[] {
    const { kind, parts } = member;
    if (kind === 'list') return this.memory.items(value, parts[0].flavor);
    if (kind === 'struct' || kind === 'tuple') {
      return parts.map((type, i) => {
        const part = this.apply(member, i, value);
        this.drop(type, part);
        return part;
      });
    }
    const [keys, values] = parts.map(({ flavor }, i) => {
      const list = this.apply(member, i, value);
      const items = this.memory.items(list, flavor);
      this.release(list);
      return items;
    });
    return values ? keys.flatMap((key, i) => [key, values[i]]) : keys;
  }

  scalarIn(member: ModuleType, given: unknown, type: Type<ModuleType>): number {
    switch (member.kind) {
      case 'number':
        return type.members.length > 1 ? this.accessor(type as ModuleType, 'box')(given as number) : (given as number);
      case 'string': return this.memory.newText(given as string);
      case 'bytes': return this.accessor(member, 'make')(this.memory.newRun(given as Uint8Array));
      case 'boolean': return given ? 1 : 0;
      case 'symbol': return this.words.get(given as string) ?? this.newSymbol(given as string);
      default: return VOID;
    }
  }

  compound(member: ModuleType, items: number[]): number {
    const { kind, parts } = member;
    if (kind === 'list') return this.memory.newList(items, parts[0].flavor);
    if (kind === 'struct' || kind === 'tuple') return this.accessor(member, 'make')(...items);
    const column = (i: number): number[] => items.filter((_, j) => j % parts.length === i);
    return this.accessor(member, 'make')(...parts.map(({ flavor }, i) => this.memory.newList(column(i), flavor)));
  }

  private newSymbol(name: string): number {
    const { firstSymbol, spareSymbols } = this.description;
    if (this.spareSymbolsUsed === spareSymbols) {
      throw new Mismatch(`compiled code has room for only ${spareSymbols} symbols that it does not name itself`);
    }
    const word = firstSymbol + this.symbols.length;
    this.routine('nameSymbol')(word, this.memory.newText(`:${name}`));
    this.symbols.push(name);
    this.words.set(name, word);
    return word;
  }
}
