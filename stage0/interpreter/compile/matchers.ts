/** Compiled patterns. Each tests a value and binds its names in the frame. */
import type { Tagged } from '../linking/kinds.js';
import type { Frame } from '../machine.js';
import { equal } from '../values/compare.js';
import { Dict } from '../values/dict.js';
import { textFrom, WideText } from '../values/text.js';
import { Sym, tupleShape, type Aggregate, type Shape, type Value } from '../values/value.js';

export type Test = (value: Value, frame: Frame) => boolean;

/** What a `match` can dispatch on. */
export type Key = Tagged | number | string;

interface Part {
  readonly offset: number;
  readonly matcher: Matcher;
}

/** A list of fields to test. Engines follow links sooner than they index an array. */
class Check {
  constructor(readonly offset: number, readonly matcher: Matcher, readonly next: Check | null) {}
}

/** A list of fields to copy into frame slots. */
class Binding {
  constructor(public offset: number, readonly slot: number, readonly next: Binding | null) {}
}

function bind(first: Binding | null, value: Aggregate, frame: Frame): void {
  for (let at = first; at !== null; at = at.next) frame[at.slot] = value[at.offset] as Value;
}

/** A pattern for a struct or a tuple. Its plain names are bound only once the other parts have matched. */
class Layout {
  checks: Check | null = null;
  bindings: Binding | null = null;

  constructor(readonly shape: Shape, readonly parts: readonly Part[]) {
    for (const { offset, matcher } of parts.toReversed()) {
      if (!matcher.takesAnything) this.checks = new Check(offset, matcher, this.checks);
      else if (matcher.slot !== 0) this.bindings = new Binding(offset, matcher.slot, this.bindings);
    }
  }
}

/** At most one of `test`, `layout`, `symbol` and `names` is given. All but `test` are common cases, and save a call. */
export class Matcher {
  /** Set if `test` only tries each of these. */
  options: readonly Matcher[] | null = null;

  constructor(
    readonly test: Test | null,
    /** The frame slot that the whole value is bound to, or 0 for none. */
    readonly slot = 0,
    /** The only shapes, symbols or literals that it can match; `null` if it can match others. */
    readonly keys: readonly Key[] | null = null,
    readonly layout: Layout | null = null,
    readonly symbol: Sym | null = null,
    readonly names: NamesPattern | null = null,
  ) {}

  get takesAnything(): boolean {
    return this.test === null && this.layout === null && this.symbol === null && this.names === null;
  }

  withSlot(slot: number): Matcher {
    return new Matcher(this.test, slot, this.keys, this.layout, this.symbol, this.names);
  }
}

export function matches(matcher: Matcher, value: Value, frame: Frame): boolean {
  const { layout, symbol, names, test, slot } = matcher;
  if (layout !== null) {
    if (!Array.isArray(value) || value[0] !== layout.shape) return false;
    if (layout.checks !== null && !passes(layout.checks, value, frame)) return false;
    bind(layout.bindings, value, frame);
  } else if (symbol !== null) {
    if (typeof value !== 'object' || value !== symbol) return false;
  } else if (names !== null) {
    if (!names.matches(value, frame)) return false;
  } else if (test !== null && test(value, frame) !== true) {
    return false;
  }
  if (slot !== 0) frame[slot] = value;
  return true;
}

function passes(first: Check, value: Aggregate, frame: Frame): boolean {
  for (let at: Check | null = first; at !== null; at = at.next) {
    if (!matches(at.matcher, value[at.offset] as Value, frame)) return false;
  }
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
  private readonly bindings: Binding | null;
  private readonly otherwise: Test;

  constructor(private readonly names: readonly string[], readonly slots: readonly number[]) {
    this.shape = this.tuple = tupleShape(names.length);
    this.bindings = slots.reduceRight<Binding | null>((next, slot, index) => new Binding(index + 1, slot, next), null);
    this.otherwise = byName(names, slots.map((slot) => new Matcher(null, slot)));
  }

  matches(value: Value, frame: Frame): boolean {
    if (!Array.isArray(value) || (value[0] !== this.shape && !this.learn(value[0]))) {
      return this.otherwise(value, frame);
    }
    bind(this.bindings, value, frame);
    return true;
  }

  private learn(shape: Shape): boolean {
    if (shape !== this.tuple && !this.names.every((name) => shape.offsets.has(name))) return false;
    for (let at = this.bindings, index = 0; at !== null; at = at.next, index++) {
      at.offset = shape.offsets.get(this.names[index]) ?? index + 1;
    }
    this.shape = shape;
    return true;
  }
}

export function byNamesAlone(names: NamesPattern): Matcher {
  return new Matcher(null, 0, null, null, null, names);
}

export function either(options: readonly Matcher[]): Matcher {
  const keys = options.every((option) => option.keys !== null) ? options.flatMap((option) => option.keys!) : null;
  const test: Test = (value, frame) => {
    for (let index = 0; index < options.length; index++) if (matches(options[index], value, frame)) return true;
    return false;
  };
  const matcher = new Matcher(test, 0, keys);
  matcher.options = options;
  return matcher;
}
