import type * as Tree from '../../syntax/tree.js';
import { counted, panic } from '../errors.js';
import { kindOf } from '../linking/kinds.js';
import { dotted } from '../linking/names.js';
import { structNamed } from '../linking/types.js';
import { mark } from '../machine.js';
import { Sym, tupleShape } from '../values/value.js';
import { compileNames } from './access.js';
import { compile, literalValue } from './expression.js';
import { branchOnMatch, link, result, store } from './flow.js';
import {
  aggregate, byName, byNamesAlone, either, equalTo, Matcher, matches, NamesPattern, positional, type Test,
} from './matchers.js';
import { evaluate, Node } from './node.js';
import type { Scope } from './scope.js';
import { affixes, list } from './sequence-matchers.js';
import { offsetOf } from './structs.js';

function plainName(pattern: Tree.Pattern): string[] {
  const isPlain = pattern.kind === 'NamePattern' && pattern.annotation === null && pattern.name.text !== '_';
  return isPlain ? [pattern.name.text] : [];
}

class PatternCompiler {
  /** The options of `p | q` share the slots of their names. */
  private readonly slots = new Map<string, number>();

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
      case 'AffixPattern': return affixes(pattern.prefix, this.slotFor(pattern.rest), pattern.suffix);
      case 'AnnotatedPattern': return this.compile(pattern.pattern);
      case 'AsPattern': {
        const inner = this.compile(pattern.pattern);
        const test: Test = (value, frame) => matches(inner, value, frame);
        const slot = this.slotFor(pattern.name);
        return inner.slot === 0 ? inner.withSlot(slot) : new Matcher(test, slot, inner.keys);
      }
      default: return equalTo(literalValue(pattern));
    }
  }

  bindNames(): void {
    for (const [name, slot] of this.slots) this.scope.bind(name, Node.local(slot));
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
    if (tags?.length !== 1) return new Matcher(includes, this.slotFor(name), tags);
    const [only] = tags;
    return (only instanceof Sym ? equalTo(only) : aggregate(only, [])).withSlot(this.slotFor(name));
  }

  private member({ path, at }: Tree.MemberPattern): Matcher {
    const { value } = compileNames(path, this.scope);
    if (!(value instanceof Sym)) throw this.scope.mistake(`${dotted(path)} is not a member of an enum`, at);
    return equalTo(value);
  }

  private tuple({ items }: Tree.TuplePattern): Matcher {
    const matchers = this.all(items);
    const names = items.flatMap(plainName);
    if (names.length < items.length) return positional(tupleShape(items.length), matchers);
    return byNamesAlone(new NamesPattern(names, matchers.map(({ slot }) => slot)));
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
  compiler.bindNames();
  return matcher;
}

/** Gives the value, once it has matched. `itemSlots` may take a new tuple's items, if `source` uses none of them. */
function unpacking(matcher: Matcher, source: Node, site: number, itemSlots: readonly number[] | null): Node {
  const fail = (): never => {
    mark(site);
    throw panic('value does not match the pattern');
  };
  const node = Node.computed((frame) => {
    const outcome = evaluate(source, frame);
    return outcome === null || outcome === undefined || matches(matcher, outcome, frame) ? outcome : fail();
  }, source.signals);
  node.unpack = (next) => link(source, (leaf) => {
    if (itemSlots === null || leaf.items?.length !== itemSlots.length) {
      return branchOnMatch(leaf, matcher, next, result(Node.computed(fail)));
    }
    return leaf.items.reduceRight((rest, item, index) => store(item, itemSlots[index], rest), next);
  });
  return node;
}

export function destructure(pattern: Tree.Pattern, source: Node, scope: Scope): Node {
  return unpacking(compilePattern(pattern, scope), source, scope.site(pattern.at), null);
}

export function compileDestructuring({ pattern, value }: Tree.Destructuring, scope: Scope): Node {
  if (pattern.kind !== 'TuplePattern' || pattern.items.flatMap(plainName).length < pattern.items.length) {
    return destructure(pattern, compile(value, scope), scope);
  }
  // The names get their slots first, so that the value uses none of them.
  const compiler = new PatternCompiler(scope);
  const matcher = compiler.compile(pattern);
  const source = compile(value, scope);
  compiler.bindNames();
  return unpacking(matcher, source, scope.site(pattern.at), matcher.names!.slots);
}
