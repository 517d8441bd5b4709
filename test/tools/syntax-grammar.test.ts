import { describe, expect, test } from 'vitest';
import { lineAndColumn, parseModule, parseStatements, SourceError } from '../../stage0/syntax/index.js';

/** A tree in few letters: a node is its kind or operator, then its fields in brackets. */
function sketch(value: unknown): string {
  if (Array.isArray(value)) return value.map(sketch).filter(Boolean).join(' ');
  if (typeof value !== 'object') return value === false ? '' : String(value);
  if (value === null) return '';
  const { kind, operator, ...rest } = value as Record<string, unknown>;
  const fields = sketch(Object.values({ ...rest, at: null }));
  const isPlain = kind === undefined || /^(Reference|NumberLiteral|NamePattern|NamedType|Branch)$/.test(String(kind));
  return isPlain ? fields : `${String(operator ?? kind)}(${fields})`;
}

const statements = (text: string): string => parseStatements(text).statements.map(sketch).join('; ');

function fault(text: string): string {
  try {
    return `no fault in ${sketch(parseModule(text))}`;
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    const { line, column } = lineAndColumn(error.text, error.at);
    return `${line}:${column}: ${error.message}`;
  }
}

describe('the grammar', () => {
  test.each([
    ['a || b && c == d < e + f * g', 'or(a and(b equal(c less(d add(e multiply(f g))))))'],
    ['a - b - c', 'subtract(subtract(a b) c)'],
    ['-a ** -b ** c * d', 'multiply(negate(power(a negate(power(b c)))) d)'],
    ['!a.b(c)[d]?', 'not(Try(Index(Call(Access(a b) c) d)))'],
    ['a\n- b\n-c\n(d)\n[e]', 'subtract(a b); negate(c); Group(d); ListLiteral(e)'],
    ['a +\nb\n.c', 'add(a Access(b c))'],
    ['a /- \n -/ b', 'a; b'],
    ['x => f(a).g(b) > 1', 'Pipeline(x greater(Call(Access(Call(f Piped() a) g) b) 1))'],
    ['x => !A.f?', 'Pipeline(x not(Try(Call(Access(A f) Piped()))))'],
    ['x => + 1 * 2 => -1', 'Pipeline(x add(Piped() multiply(1 2)) subtract(Piped() 1))'],
    ['x => @P(1)', 'Pipeline(x StructCall(P Piped() 1))'],
    ['if (a) -b else c', 'If(Group(a) negate(b) c)'],
    ['if (a) - b c', 'If(subtract(Group(a) b) c)'],
    ['if (f)(a) b', 'If(Call(Group(f) a) b)'],
    ['if a<b c\nelse if d e', 'If(less(a b) c d e)'],
    ['-> { a }', 'Lambda(Block(a))'],
    ['-> { a, b }[0]', 'Lambda(Index(TupleLiteral(a b) 0))'],
    ['-> { a:b }', 'Lambda(DictLiteral(DictEntry(StringLiteral(a) b)))'],
    ['-> { return :b }', 'Lambda(Block(Return(SymbolLiteral(b))))'],
    ['-> { f = a, b -> a }', 'Lambda(Block(Binding(f Lambda(a b a))))'],
    ['x<List<T>>= 1', 'Binding(x List T 1)'],
    ['f<T> -> 1', 'Binding(f T Lambda(1))'],
    ['[a<B, C>d]', 'ListLiteral(less(a B) greater(C d))'],
    ['{ a } = b', 'Destructuring(FieldsPattern(FieldPattern(a a)) b)'],
    ['{ a, b } = c', 'Destructuring(TuplePattern(a b) c)'],
    ['match a { b if c -> d, e<T>>> f, _ => g }', 'Match(a Arm(b c d) Arm(e T f) Arm(_ g))'],
    ['1 | 2 as n = x', 'Destructuring(AsPattern(EitherPattern(1 2) n) x)'],
    ['type = priv + as', 'Binding(type add(priv as))'],
  ])('reads %j', (text, tree) => expect(statements(text)).toBe(tree));

  test('gives spans that hold a node and no more', () => {
    const text = '#!/usr/bin/env theta\ncapsule A {\n  priv x = f(1) // one\n}\n';
    const [member] = parseModule(text).capsules[0].members;
    expect(text.slice(member.at.start, member.at.end)).toBe('priv x = f(1)');
  });

  test('sorts text outside a capsule', () => {
    const script = parseStatements('x = 1; link A; struct P {}\nenum E { :a }\ncapsule B {}\nx');
    const { links, capsules, members, statements: rest } = script;
    expect([links, capsules, members, rest].map((nodes) => nodes.length)).toEqual([1, 1, 2, 2]);
  });

  test.each([
    ['', '1:1: expected `capsule`, but found the end of the text'],
    ["capsule A {\n  x = '😀' 2\n}", '2:11: expected the end of the statement, but found `2`'],
    ['capsule A { x = (1] }', '1:19: expected `)`, but found `]`'],
    ['capsule A { x = 1', '1:11: this bracket is never closed'],
    ['capsule A { /- }', '1:13: this comment is never closed'],
    ["capsule A { x = '\\u{D800}' }", '1:18: \\u{D800} is not a character'],
    ['capsule A { x =\u00A01 }', '1:16: expected an expression, but found the character U+00A0'],
  ])('refuses %j', (text, message) => expect(fault(text)).toBe(message));

  // A parser that backtracks would take 2 ** 150 steps over each of these.
  test.each([['(', ')'], ['((a) -> ', ')'], ['-> { ', ', 1 }'], ['-> { [', '] }'], ['[{ a: ', ' }]'], ['if (', ') 1']])(
    'does not backtrack over %j',
    (before, after) => {
      const nested = (middle: string): string => `capsule A { x = ${before.repeat(150)}${middle}${after.repeat(150)} }`;
      expect(fault(nested('1'))).toMatch(/^no fault/);
      expect(fault(nested('1 +'))).toContain('expected an expression');
    },
  );
});
