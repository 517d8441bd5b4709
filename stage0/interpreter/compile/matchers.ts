/** Compiled patterns. Each tests a value and binds its names in the frame. */
import type { Tagged } from '../linking/kinds.js';
import type { Frame } from '../machine.js';
import { equal } from '../values/compare.js';
import { Dict } from '../values/dict.js';
import { List } from '../values/list.js';
import { hasTextAt, isText, sliceText, textFrom, WideText } from '../values/text.js';
import { Sym, tupleShape, type Aggregate, type Shape, type Value } from '../values/value.js';

export type Test = (value: Value, frame: Frame) => boolean;

/** What a `match` can dispatch on. */
export type Key = Tagged | number | string;

interface Part {
  readonly offset: number;
  readonly matcher: Matcher;
}

/** A pattern for a struct or a tuple. Its plain names are bound only once the other parts have matched. */
class Layout {
  readonly tested: readonly Part[];
  /** For each plain name, the field's offset and then the frame slot that it goes to. */
  readonly named: readonly number[];

  constructor(readonly shape: Shape, parts: readonly Part[]) {
    this.tested = parts.filter(({ matcher }) => !matcher.takesAnything);
    const names = parts.filter(({ matcher }) => matcher.takesAnything && matcher.slot !== 0);
    this.named = names.flatMap(({ offset, matcher }) => [offset, matcher.slot]);
  }
}

/** At most one of `test`, `layout` and `symbol` is given. The last two are the common cases, and save a call. */
export class Matcher {
  /** Set if `test` is that of such a pattern, so that a binding can use it without a call. */
  names: NamesPattern | null = null;

  constructor(
    readonly test: Test | null,
    /** The frame slot that the whole value is bound to, or 0 for none. */
    readonly slot = 0,
    /** The only shapes, symbols or literals that it can match; `null` if it can match others. */
    readonly keys: readonly Key[] | null = null,
    readonly layout: Layout | null = null,
    readonly symbol: Sym | null = null,
  ) {}

  get takesAnything(): boolean {
    return this.test === null && this.layout === null && this.symbol === null;
  }

  withSlot(slot: number): Matcher {
    return new Matcher(this.test, slot, this.keys, this.layout, this.symbol);
  }
}

export function matches(matcher: Matcher, value: Value, frame: Frame): boolean {
  const { layout, symbol, test, slot } = matcher;
  if (layout !== null) {
    if (!Array.isArray(value) || value[0] !== layout.shape || !partsMatch(layout, value, frame)) return false;
  } else if (symbol !== null) {
    if (typeof value !== 'object' || value !== symbol) return false;
  } else if (test !== null && test(value, frame) !== true) {
    return false;
  }
  if (slot !== 0) frame[slot] = value;
  return true;
}

function partsMatch({ tested, named }: Layout, value: Aggregate, frame: Frame): boolean {
  for (let index = 0; index < tested.length; index++) {
    const { offset, matcher } = tested[index];
    if (!matches(matcher, value[offset] as Value, frame)) return false;
  }
  for (let index = 0; index < named.length; index += 2) frame[named[index + 1]] = value[named[index]] as Value;
  return true;
}

export function equalTo(expected: Value): Matcher {
  if (expected instanceof Sym) return new Matcher(null, 0, [expected], null, expected);
  if (expected instanceof WideText) return new Matcher((value) => equal(expected, value));
  if (typeof expected === 'number') {
    return new Matcher((value) => typeof value === 'number' && value === expected, 0, [expected]);
  }
  return new Matcher((value) => value === expected, 0, typeof expected === 'string' ? [expected] : null);
}

export function aggregate(shape: Shape, parts: readonly Part[]): Matcher {
  return new Matcher(null, 0, [shape], new Layout(shape, parts));
}

export function positional(shape: Shape, items: readonly Matcher[]): Matcher {
  return aggregate(shape, items.map((matcher, index) => ({ offset: index + 1, matcher })));
}

function fieldOf(value: Aggregate | Dict, name: string): Value | undefined {
  if (value instanceof Dict) return value.get(textFrom(name));
  const offset = value[0].offsets.get(name);
  return offset === undefined ? undefined : (value[offset] as Value);
}

export function byName(names: readonly string[], matchers: readonly Matcher[]): Test {
  return (value, frame) => {
    if (!(Array.isArray(value) ? !value[0].isTuple : value instanceof Dict)) return false;
    for (let index = 0; index < names.length; index++) {
      const field = fieldOf(value as Aggregate | Dict, names[index]);
      if (field === undefined || !matches(matchers[index], field, frame)) return false;
    }
    return true;
  };
}

/** Names alone, which take a tuple by position, and a struct or a dict by name. It remembers the last shape. */
export class NamesPattern {
  private shape: Shape;
  private readonly tuple: Shape;
  private readonly offsets: number[];
  private readonly otherwise: Test;

  constructor(private readonly names: readonly string[], private readonly slots: readonly number[]) {
    this.shape = this.tuple = tupleShape(names.length);
    this.offsets = names.map((_, index) => index + 1);
    this.otherwise = byName(names, slots.map((slot) => new Matcher(null, slot)));
  }

  matches(value: Value, frame: Frame): boolean {
    if (!Array.isArray(value) || (value[0] !== this.shape && !this.learn(value[0]))) {
      return this.otherwise(value, frame);
    }
    const { offsets, slots } = this;
    for (let index = 0; index < slots.length; index++) frame[slots[index]] = value[offsets[index]] as Value;
    return true;
  }

  private learn(shape: Shape): boolean {
    if (shape !== this.tuple && !this.names.every((name) => shape.offsets.has(name))) return false;
    this.names.forEach((name, index) => (this.offsets[index] = shape.offsets.get(name) ?? index + 1));
    this.shape = shape;
    return true;
  }
}

function firstAndRest(slot: number, restSlot: number): Test {
  return (value, frame) => {
    if (!(value instanceof List) || value.length === 0) return false;
    frame[slot] = value.at(0);
    frame[restSlot] = value.slice(1, value.length);
    return true;
  };
}

function restAndLast(slot: number, restSlot: number): Test {
  return (value, frame) => {
    if (!(value instanceof List) || value.length === 0) return false;
    frame[slot] = value.at(value.length - 1);
    frame[restSlot] = value.slice(0, value.length - 1);
    return true;
  };
}

export function list(before: readonly Matcher[], rest: Matcher | null, after: readonly Matcher[]): Matcher {
  const least = before.length + after.length;
  const restSlot = rest?.slot ?? 0;
  if (least === 0 && rest === null) return new Matcher((value) => value instanceof List && value.length === 0);
  const [only] = [...before, ...after];
  if (least === 1 && only.takesAnything && only.slot !== 0 && restSlot !== 0) {
    return new Matcher((before.length === 1 ? firstAndRest : restAndLast)(only.slot, restSlot));
  }
  return new Matcher((value, frame) => {
    if (!(value instanceof List) || (rest === null ? value.length !== least : value.length < least)) return false;
    const restEnd = value.length - after.length;
    for (let index = 0; index < before.length; index++) {
      if (!matches(before[index], value.at(index), frame)) return false;
    }
    for (let index = 0; index < after.length; index++) {
      if (!matches(after[index], value.at(restEnd + index), frame)) return false;
    }
    if (restSlot !== 0) frame[restSlot] = value.slice(before.length, restEnd);
    return true;
  });
}

/** `'prefix' + rest + 'suffix'`, whose ends may not overlap. */
export function affixes(writtenPrefix: string, restSlot: number, writtenSuffix: string): Matcher {
  const [prefix, suffix] = [textFrom(writtenPrefix), textFrom(writtenSuffix)];
  return new Matcher((value, frame) => {
    if (!isText(value)) return false;
    const restEnd = value.length - suffix.length;
    if (restEnd < prefix.length || !hasTextAt(value, prefix, 0) || !hasTextAt(value, suffix, restEnd)) return false;
    if (restSlot !== 0) frame[restSlot] = sliceText(value, prefix.length, restEnd);
    return true;
  });
}

export function either(options: readonly Matcher[]): Matcher {
  const keys = options.every((option) => option.keys !== null) ? options.flatMap((option) => option.keys!) : null;
  const test: Test = (value, frame) => {
    for (let index = 0; index < options.length; index++) if (matches(options[index], value, frame)) return true;
    return false;
  };
  return new Matcher(test, 0, keys);
}
