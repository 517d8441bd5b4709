/** Reads a value out of another: fields, items and keys. */
import { call, code, type Code, conditional, exactly, marked, operand, word } from './code.js';
import { exact, expression } from './expression.js';
import { KEYS } from './literals.js';
import { giving } from './operators.js';
import { type Rule, type Rules, type Scope, someVariable } from './scope.js';
import { fieldsOf, listOf, membersOf, NUMBER, type Type } from './types.js';

type Reader = (source: Code) => Code;

/** The ways to read a part of the wanted type that cannot fail. */
function readers(source: Type, wanted: Type): Reader[] {
  if (source.kind === 'Tuple') {
    return source.args.flatMap(({ text }, i) =>
      (text === wanted.text ? [(tuple: Code) => marked(code`${operand(tuple)}[${`${i}`}]`, 'index')] : []));
  }
  const [first, ...others] = membersOf(source).map(fieldsOf);
  return first
    .filter(({ name, type }) => type.text === wanted.text && others.every((fields) =>
      fields.some((field) => field.name === name && field.type.text === wanted.text)))
    .map(({ name }) => (struct) => marked(code`${operand(struct)}.${name}`, others.length ? 'union field' : 'field'));
}

const part: Rule = (type, scope) => {
  const hasPart = (source: Type): boolean => readers(source, type).length > 0;
  const holder = someVariable(scope, hasPart);
  const source = holder?.type ?? scope.dice.maybePick(scope.unit.types.filter(hasPart));
  if (!source || (!holder && scope.dice.percent(70))) return undefined;
  return exactly(scope.dice.pick(readers(source, type))(holder ? word(holder.name) : exact(source, scope)));
};

function smallIndex(scope: Scope): Code {
  return scope.dice.percent(70) ? word(scope.dice.pick(['0', '0', '1', '2', '-0'])) : expression(NUMBER, scope);
}

const item: Rule = (type, scope) => {
  const { dice, unit } = scope;
  if (unit.mayFail && dice.percent(30)) {
    return exactly(marked(code`${operand(exact(listOf(type), scope))}[${smallIndex(scope)}]`, 'risky index'));
  }
  const list = someVariable(scope, ({ text }) => text === listOf(type).text)?.name;
  if (!list) return undefined;
  const length = call('List.length', [list]);
  const index = dice.percent(50) ? code`${length} - 1` : code`Bits.and(${smallIndex(scope)}, 255) % ${length}`;
  return conditional(code`${length} > 0`, marked(code`${list}[${index}]`, 'index'), expression(type, scope));
};

const entry: Rule = (type, scope) => {
  const dict = someVariable(scope, ({ kind, args }) => kind === 'Dict' && args[1].text === type.text);
  if (!dict) return undefined;
  const keyType = dict.type.args[0];
  const name = keyType.kind === 'String' && scope.dice.pick(KEYS);
  const key = name ? `'${name}'` : someVariable(scope, ({ text }) => text === keyType.text)?.name;
  if (!key) return undefined;
  const read = marked(word(name && scope.dice.percent(50) ? `${dict.name}.${name}` : `${dict.name}[${key}]`), 'key');
  return scope.unit.mayFail ? read : conditional(call('Dict.has', [dict.name, key]), read, expression(type, scope));
};

const enumAsList = giving('List', (_, { args: [{ head }] }) =>
  (head.startsWith('Mode') ? exactly(marked(word(head), 'enum as a list')) : undefined));

export const ACCESS_RULES: Rules = [[40, part], [14, item], [60, entry], [60, enumAsList]];
