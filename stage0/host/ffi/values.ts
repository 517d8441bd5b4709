/** Marshals a compiled module's values of every type. It takes them apart with accessors that the module exports. */
import { build, type Builder, type Plan, planOf } from '../../interpreter/marshal/inward.js';
import { Mismatch } from '../../interpreter/marshal/mismatch.js';
import { magnitudeOf } from '../../interpreter/marshal/numbers.js';
import { type Reader, toHost } from '../../interpreter/marshal/outward.js';
import { isNumberList, type Type } from '../../interpreter/marshal/types.js';
import type { Description, ModuleType } from './description.js';
import { limbsOf, naturalOf } from './limbs.js';
import type { Routine } from './memory.js';
import { type Conversion, COUNTED_FLAVOR, Scalars, VOID } from './scalars.js';
import { copyOfRun, FLOAT_FLAVOR, itemsOf, newList, newRun } from './sequences.js';

export class Values extends Scalars implements Reader<ModuleType, number>, Builder<ModuleType, number> {
  /** Those that were passed in. The module knows each by its index. */
  readonly functions: ((...values: unknown[]) => unknown)[] = [];
  private readonly retain: Routine;
  private readonly accessors: Record<string, Routine>[] = [];
  private readonly symbols: string[];
  private readonly words: Map<string, number>;

  constructor(exports: WebAssembly.Exports, description: Description) {
    super(exports, description);
    this.retain = this.routine('retain');
    this.symbols = [...description.symbols];
    this.words = new Map(this.symbols.map((name, i) => [name, description.firstSymbol + i]));
  }

  override read(conversion: Conversion, type: ModuleType, value: number): unknown {
    if (conversion !== 'walk') return super.read(conversion, type, value);
    return isNumberList(type) ? itemsOf(this.memory, value, FLOAT_FLAVOR) : toHost(type, value, this);
  }

  override check(conversion: Conversion, type: ModuleType, given: unknown): unknown {
    return conversion === 'walk' ? planOf(type, given) : super.check(conversion, type, given);
  }

  override make(conversion: Conversion, checked: unknown): number {
    return conversion === 'walk' ? build(checked as Plan<ModuleType>, this) : super.make(conversion, checked);
  }

  /** A function cannot outlast the call: a module keeps only capsule values, and no argument reaches those. */
  override endCall(wasCutShort: boolean): boolean {
    if (this.functions.length > 0) this.functions.length = 0;
    if (!wasCutShort && this.spareSymbolsUsed <= this.description.spareSymbols / 2) return false;
    for (const name of this.symbols.splice(this.description.symbols.length)) this.words.delete(name);
    return true;
  }

  private get spareSymbolsUsed(): number {
    return this.symbols.length - this.description.symbols.length;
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
    if (member.wasm) return value;
    switch (member.kind) {
      case 'number': return type.members.length > 1 ? this.apply(type as ModuleType, 'unbox', value) : value;
      case 'string': return this.memory.text(value);
      case 'bytes': return this.runIn(member, 0, value);
      case 'bigint': return (this.apply(member, 0, value) ? -1n : 1n) * naturalOf(this.runIn(member, 1, value));
      case 'boolean': return value === 1;
      case 'symbol': return this.symbols[value - this.description.firstSymbol];
      default: return undefined;
    }
  }

  private runIn(member: ModuleType, field: number, value: number): Uint8Array {
    const run = this.apply(member, field, value);
    this.release(run);
    return copyOfRun(this.memory, run);
  }

  /** The parts are borrowed: each reference is released at once, which is safe while `value` holds another. */
  parts(member: ModuleType, value: number): number[] {
    const { kind, parts } = member;
    if (kind === 'list') return itemsOf(this.memory, value, parts[0].flavor);
    if (kind === 'struct' || kind === 'tuple') {
      return parts.map((type, i) => {
        const part = this.apply(member, i, value);
        this.drop(type, part);
        return part;
      });
    }
    const [keys, values] = parts.map(({ flavor }, i) => {
      const list = this.apply(member, i, value);
      const items = itemsOf(this.memory, list, flavor);
      this.release(list);
      return items;
    });
    return values ? keys.flatMap((key, i) => [key, values[i]]) : keys;
  }

  scalarIn(member: ModuleType, given: unknown, type: Type<ModuleType>): number {
    if (member.wasm) return given as number;
    switch (member.kind) {
      case 'number':
        return type.members.length > 1 ? this.accessor(type as ModuleType, 'box')(given as number) : (given as number);
      case 'string': return this.memory.newText(given as string);
      case 'bytes': return this.accessor(member, 'make')(newRun(this.memory, given as Uint8Array));
      case 'function': return this.accessor(member, 'make')(this.functions.push(given as () => unknown) - 1);
      case 'bigint': {
        const limbs = newRun(this.memory, limbsOf(magnitudeOf(given as bigint)));
        return this.accessor(member, 'make')(Number((given as bigint) < 0n), limbs);
      }
      case 'boolean': return given ? 1 : 0;
      case 'symbol': return this.words.get(given as string) ?? this.newSymbol(given as string);
      default: return VOID;
    }
  }

  numbers(items: ArrayLike<number>): number {
    return newList(this.memory, items, FLOAT_FLAVOR);
  }

  fieldDefault(struct: ModuleType, place: number): number {
    return this.accessor(struct, `default${place}`)();
  }

  compound(member: ModuleType, items: number[]): number {
    const { kind, parts } = member;
    if (kind === 'list') return newList(this.memory, items, parts[0].flavor);
    if (kind === 'struct' || kind === 'tuple') return this.accessor(member, 'make')(...items);
    const column = (i: number): number[] => items.filter((_, j) => j % parts.length === i);
    return this.accessor(member, 'make')(...parts.map(({ flavor }, i) => newList(this.memory, column(i), flavor)));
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
