/** Expressions that build a value of a given type from its parts. */
import { binding, Binds, call, code, type Code, exactly, joined, marked, operand, optional, word } from './code.js';
import { traced } from './control.js';
import type { Dice } from './dice.js';
import { exact, expression, isExact } from './expression.js';
import { lambda } from './functions.js';
import type { Scope } from './scope.js';
import { type Field, fieldsOf, isPlain, listOf, membersOf, type Type, WITNESS } from './types.js';

export const INTEGER_EDGES = [
  '2147483647', '2147483648', '-2147483648', '-2147483649', '4294967295', '4294967296', '1073741824', '-1073741825',
  '46341', '65536', '94906267', '9007199254740991', '9007199254740992', '-9007199254740991', '-0', '-1', '0x7FFF_FFFF',
];

export const AWKWARD_NUMBERS = [
  ...INTEGER_EDGES, '(1 / 0)', '(-1 / 0)', '5e-324', '-2.2e-308', '0.1',
  '1.7976931348623157e308', '1e21', '1e-7', '123456789.125', '9223372036854775808', '0.49999999999999994', '-2.5',
];

const ASCII_TEXTS = [
  '', 'a', 'b', 'ab', 'abc', 'a b', ' pad ', 'a,b,,c', '12', '-1.5e3', 'Two\\nlines', "it\\'s", '\\t\\\\\\0',
  'the quick brown fox jumps over the lazy dog',
];
const WIDE_TEXTS = ['é', 'añb', 'ß', '日本語', '😀', 'a😀b€', '\\u{FFFF}', '\\u{10000}', 'e\\u{301}', 'Ωμέγα 𝒳 long enough'];

/** The keys that dict literals, `d.key` and dict patterns draw on, so that they meet. */
export const KEYS = ['a', 'b', 'ab'];

export function numeral(text: string): Code {
  return binding(text.startsWith('-') ? Binds.unary : Binds.atom, word(text));
}

export function numberLiteral(dice: Dice): Code {
  const awkward = dice.percent(30) ? ['(0 / 0)', '-0'] : AWKWARD_NUMBERS;
  if (dice.percent(25)) return marked(numeral(dice.pick(awkward)), 'awkward number');
  return numeral(dice.percent(85) ? `${dice.between(-1, 5)}` : dice.pick(['0.5', '1.5', '10', '255', '-7', '0b101']));
}

export function stringLiteral(dice: Dice): Code {
  const isWide = dice.percent(30);
  const quote = dice.percent(90) ? "'" : '"';
  return marked(word(quote + dice.pick(isWide ? WIDE_TEXTS : ASCII_TEXTS) + quote), isWide && 'non-ASCII text');
}

export function symbolLiteral({ head, definition }: Type, dice: Dice): Code {
  const symbol = dice.pick(definition.symbols!);
  const isNamed = head.startsWith('Mode') && dice.percent(50);
  return isNamed ? marked(exactly(word(`${head}.${symbol.slice(1)}`)), 'enum member') : word(symbol);
}

function list(type: Type, scope: Scope): Code {
  const { dice } = scope;
  const most = scope.depth < -1 ? 1 : isPlain(type.args[0]) && type.args[0].kind !== 'struct' ? 5 : 2;
  const items = dice.several(dice.percent(12) ? 0 : 1, most, () => expression(type.args[0], scope));
  const parts = items.map((item) => optional(item));
  const spreads = scope.depth > 0 && dice.percent(35) ? dice.between(1, 2) : 0;
  for (let i = 0; i < spreads; i++) {
    parts.splice(dice.pick([0, parts.length, 1]), 0, optional(code`...${exact(type, scope)}`));
  }
  const built = marked(code`[${joined(parts)}]`, 'list', spreads > 0 && 'list spread');
  return exactly(built, items.length > 0 && items.every(isExact));
}

function dict(type: Type, scope: Scope): Code {
  const { dice } = scope;
  const [key, value] = type.args;
  const names = dice.shuffled([...KEYS, "'é 1'"]);
  const entries = dice.several(dice.percent(10) ? 0 : 1, scope.depth < 0 ? 2 : 3, (i) => {
    const written = key.kind === 'String' && dice.percent(75) ? names[i] : code`[${expression(key, scope)}]`;
    return optional(code`${written}: ${expression(value, scope)}`);
  });
  const hasSpread = scope.depth > 0 && dice.percent(30);
  if (hasSpread) entries.splice(dice.between(0, entries.length), 0, optional(code`...${exact(type, scope)}`));
  return marked(entries.length === 0 ? word('({})') : code`{ ${joined(entries)} }`, 'dict', hasSpread && 'dict spread');
}

/** `withoutSpareBraces` makes this `@Name`, once it can see what follows. */
export const bareStruct = ({ head }: Type): string => `@${head} {}`;

/** The braces stay where the name would otherwise run on into a `{`, `(`, `.` or `<`. */
export const withoutSpareBraces = (text: string): string => text.replace(/(?<=@\w+) \{\}(?!\s*[{(.<])/g, '');

function struct(type: Type, scope: Scope): Code {
  const { dice } = scope;
  const fields = fieldsOf(type);
  const isGeneric = type.args.length > 0 && 'generic struct';
  if (fields.every((field) => field.fallback) && dice.percent(60)) return marked(word(bareStruct(type)), 'bare struct');
  if (dice.percent(50)) {
    if (fields.at(-1)?.fallback && dice.percent(50)) fields.pop();
    const values = fields.map((field) => expression(field.type, scope));
    return marked(call(`@${type.head}`, values), 'positional struct', isGeneric);
  }
  const given = dice.shuffled(fields).filter((field) => !field.fallback || dice.percent(40));
  const isTraced = dice.percent(4);
  const valueOf = ({ type: held }: Field): Code => (isTraced && traced(held, scope)) || expression(held, scope);
  const values = given.map((field) => code`${field.name}: ${valueOf(field)}`);
  return marked(code`@${type.head} { ${joined(values)} }`, 'struct', isGeneric);
}

function member(type: Type, scope: Scope): Code {
  const members = membersOf(type);
  const { isRecursive = false } = type.definition;
  const mustEnd = isRecursive && scope.depth < -2;
  const chosen = mustEnd ? members[0] : scope.dice.pick([...members, members.at(-1)!]);
  // An annotation on a bare function literal would be taken for its result.
  const value = operand(expression(chosen, scope), chosen.kind === 'Function' ? Binds.atom : Binds.loose);
  return marked(value, 'widening', isRecursive && !mustEnd && 'recursive union');
}

export function literal(type: Type, scope: Scope): Code {
  const { dice } = scope;
  switch (type.kind) {
    case 'Number': return numberLiteral(dice);
    case 'String': return stringLiteral(dice);
    case 'Boolean': return word(dice.pick(['true', 'false']));
    case 'Void': return word('void');
    case 'variable': return word(WITNESS);
    case 'symbols': return symbolLiteral(type, dice);
    case 'List': return list(type, scope);
    case 'Dict': return dict(type, scope);
    case 'Set': return exactly(marked(call('Set.fromList', [exact(listOf(type.args[0]), scope)]), 'Set.fromList'));
    case 'struct': return struct(type, scope);
    case 'union': return member(type, scope);
    case 'Function': return lambda(type, scope);
    case 'Tuple': {
      const items = type.args.map((item) => expression(item, scope));
      return exactly(marked(code`{ ${joined(items)} }`, 'tuple'), items.every(isExact));
    }
  }
}
