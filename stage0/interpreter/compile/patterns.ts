import type * as Tree from '../../syntax/tree.js';
import { counted, panic } from '../errors.js';
import { kindOf, type Tagged } from '../linking/kinds.js';
import { dotted } from '../linking/names.js';
import { structNamed } from '../linking/types.js';
import { mark, type Frame } from '../machine.js';
import { equal } from '../values/compare.js';
import { Dict } from '../values/dict.js';
import { List } from '../values/list.js';
import { textFrom, WideText } from '../values/text.js';
import { Sym, tupleShape, type Aggregate, type Shape, type Value } from '../values/value.js';
import { compileNames } from './access.js';
import { literalValue } from './expression.js';
import { evaluate, Node } from './node.js';
import type { Scope } from './scope.js';
import { offsetOf } from './structs.js';

type Test = (value: Value, frame: Frame) => boolean;

/** What a `match` can dispatch on. */
export type Key = Tagged | number | string;

/** A compiled pattern: it tests a value and binds its names in the frame. */
export class Matcher {
  constructor(
    /** `null` for a pattern that matches anything. */
    readonly test: Test | null,
    /** Where the whole value goes, or 0. */
    readonly slot = 0,
    /** It matches no value with another shape or symbol, or no other literal; `null` if it is not so limited. */
    readonly keys: readonly Key[] | null = null,
  ) {}
}

export function matches(matcher: Matcher, value: Value, frame: Frame): boolean {
  const { test, slot } = matcher;
  if (test !== null && test(value, frame) !== true) return false;
  if (slot !== 0) frame[slot] = value;
  return true;
}

function isIdle({ test, slot }: Matcher): boolean {
  return test === null && slot === 0;
}

function equalTo(expected: Value): Matcher {
  if (expected instanceof WideText) return new Matcher((value) => equal(expected, value));
  const isKey = expected instanceof Sym || typeof expected === 'number' || typeof expected === 'string';
  return new Matcher((value) => value === expected, 0, isKey ? [expected] : null);
}

function aggregate(shape: Shape, fields: readonly { offset: number; matcher: Matcher }[]): Matcher {
  const parts = fields.filter(({ matcher }) => !isIdle(matcher));
  const test: Test = (value, frame) => {
    if (!Array.isArray(value) || value[0] !== shape) return false;
    for (let index = 0; index < parts.length; index++) {
      const { offset, matcher } = parts[index];
      if (!matches(matcher, value[offset] as Value, frame)) return false;
    }
    return true;
  };
  return new Matcher(test, 0, [shape]);
}

function positional(shape: Shape, items: readonly Matcher[]): Matcher {
  return aggregate(shape, items.map((matcher, index) => ({ offset: index + 1, matcher })));
}

function fieldOf(value: Aggregate | Dict, name: string): Value | undefined {
  if (value instanceof Dict) return value.get(textFrom(name));
  const offset = value[0].offsets.get(name);
  return offset === undefined ? undefined : (value[offset] as Value);
}

function byName(names: readonly string[], matchers: readonly Matcher[]): Test {
  return (value, frame) => {
    if (!(Array.isArray(value) ? !value[0].isTuple : value instanceof Dict)) return false;
    for (let index = 0; index < names.length; index++) {
      const field = fieldOf(value as Aggregate | Dict, names[index]);
      if (field === undefined || !matches(matchers[index], field, frame)) return false;
    }
    return true;
  };
}

function list(before: readonly Matcher[], rest: Matcher | null, after: readonly Matcher[]): Matcher {
  const least = before.length + after.length;
  const restSlot = rest?.slot ?? 0;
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

function either(options: readonly Matcher[]): Matcher {
  const keys = options.every((option) => option.keys !== null) ? options.flatMap((option) => option.keys!) : null;
  const test: Test = (value, frame) => {
    for (let index = 0; index < options.length; index++) if (matches(options[index], value, frame)) return true;
    return false;
  };
  return new Matcher(test, 0, keys);
}

function plainName(pattern: Tree.Pattern): string[] {
  const isPlain = pattern.kind === 'NamePattern' && pattern.annotation === null && pattern.name.text !== '_';
  return isPlain ? [pattern.name.text] : [];
}

class PatternCompiler {
  /** The options of `p | q` share the slots of their names. */
  readonly slots = new Map<string, number>();

  constructor(private readonly scope: Scope) {}

  compile(pattern: Tree.Pattern): Matcher {
    switch (pattern.kind) {
      case 'NamePattern': return this.name(pattern);
      case 'MemberPattern': return this.member(pattern);
      case 'ListPattern': {
        const rest = pattern.rest && new Matcher(null, this.slotFor(pattern.rest));
        return list(this.all(pattern.before), rest, this.all(pattern.after));
      }
      case 'FieldsPattern': {
        const matchers = this.all(pattern.fields.map((field) => field.pattern));
        return new Matcher(byName(pattern.fields.map(({ name }) => name.text), matchers));
      }
      case 'TuplePattern': return this.tuple(pattern);
      case 'StructPattern': return this.struct(pattern);
      case 'StructCallPattern': return this.structCall(pattern);
      case 'EitherPattern': return either(this.all(pattern.options));
      case 'AsPattern': {
        const inner = this.compile(pattern.pattern);
        const test: Test | null = inner.slot === 0 ? inner.test : (value, frame) => matches(inner, value, frame);
        return new Matcher(test, this.slotFor(pattern.name), inner.keys);
      }
      default: return equalTo(literalValue(pattern));
    }
  }

  private all(patterns: readonly Tree.Pattern[]): Matcher[] {
    return patterns.map((pattern) => this.compile(pattern));
  }

  private slotFor({ text }: Tree.Name): number {
    if (text !== '_' && !this.slots.has(text)) this.slots.set(text, this.scope.newSlot());
    return this.slots.get(text) ?? 0;
  }

  private name({ name, annotation }: Tree.NamePattern): Matcher {
    if (annotation === null) return new Matcher(null, this.slotFor(name));
    const { includes, tags } = kindOf({ syntax: annotation, scope: this.scope.types });
    return new Matcher(includes, this.slotFor(name), tags);
  }

  private member({ path, at }: Tree.MemberPattern): Matcher {
    const { value } = compileNames(path, this.scope);
    if (!(value instanceof Sym)) throw this.scope.mistake(`${dotted(path)} is not a member of an enum`, at);
    return equalTo(value);
  }

  private tuple({ items }: Tree.TuplePattern): Matcher {
    const matchers = this.all(items);
    const asTuple = positional(tupleShape(items.length), matchers);
    const names = items.flatMap(plainName);
    if (names.length < items.length) return asTuple;
    const [byPosition, otherwise] = [asTuple.test!, byName(names, matchers)];
    return new Matcher((value, frame) => byPosition(value, frame) || otherwise(value, frame));
  }

  private struct({ path, fields }: Tree.StructPattern): Matcher {
    const { shape } = structNamed(path, this.scope.types);
    const parts = fields.map(({ name, pattern }) => ({
      offset: offsetOf(shape, name, this.scope),
      matcher: this.compile(pattern),
    }));
    return aggregate(shape, parts);
  }

  private structCall({ path, items, at }: Tree.StructCallPattern): Matcher {
    const { shape } = structNamed(path, this.scope.types);
    if (items.length > shape.labels.length) {
      throw this.scope.mistake(`${shape.name} has ${counted(shape.labels.length, 'field')}, not ${items.length}`, at);
    }
    return positional(shape, this.all(items));
  }
}

/** Binds the pattern's names in the innermost block. */
export function compilePattern(pattern: Tree.Pattern, scope: Scope): Matcher {
  const compiler = new PatternCompiler(scope);
  const matcher = compiler.compile(pattern);
  for (const [name, slot] of compiler.slots) scope.bind(name, Node.local(slot));
  return matcher;
}

/** Gives the value, once it has matched. */
export function destructure(pattern: Tree.Pattern, source: Node, scope: Scope): Node {
  const matcher = compilePattern(pattern, scope);
  const site = scope.site(pattern.at);
  return Node.computed((frame) => {
    const outcome = evaluate(source, frame);
    if (outcome === null || outcome === undefined || matches(matcher, outcome, frame)) return outcome;
    mark(site);
    throw panic('value does not match the pattern');
  }, source.signals);
}
