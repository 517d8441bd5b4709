/** Chooses types, and declares a program's structs, enums and unions. */
import { code, type Code, joined, marked, render, word } from './code.js';
import { literal } from './literals.js';
import { parameterName } from './names.js';
import { type Scope, topScope, typed, type Unit } from './scope.js';
import {
  BOOLEAN, builtIn, type Field, functionOf, isClosed, isComparable, isPlain, listOf, named, NUMBER, optionOf, resultOf,
  runTimeKind, STRING, substitute, SYMBOL, symbolType, T, type Type, variadic, VOID, withArgs,
} from './types.js';

export function plainType({ dice }: Scope): Type {
  return dice.weighted([[6, NUMBER], [4, STRING], [1, BOOLEAN]]);
}

/** Mostly String or Number: each further key type compiles another copy of the library's hash table. */
export function keyType(scope: Scope): Type {
  const type = scope.dice.percent(85) ? scope.dice.pick([STRING, STRING, NUMBER]) : someType(scope, 1);
  // A key may hold no function, and a type variable could stand for one.
  return isComparable(type) && isClosed(type) ? type : STRING;
}

/** Types that a `Variadic` could hold together. */
export function unlikeTypes(scope: Scope, count: number, first: readonly Type[] = []): Type[] {
  const kinds = new Map(first.map((type) => [runTimeKind(type), type]));
  while (kinds.size < count) {
    const type = someType(scope, 1);
    const isApt = type.kind !== 'union' && type.kind !== 'variable' && !kinds.has(runTimeKind(type));
    if (isApt) kinds.set(runTimeKind(type), type);
  }
  return [...kinds.values()];
}

function compoundType(scope: Scope, depth: number): Type {
  const { dice } = scope;
  const inner = (): Type => someType(scope, dice.percent(40) ? depth - 1 : 0);
  return dice.weighted<() => Type>([
    [12, () => listOf(inner())],
    [4, () => optionOf(inner())],
    [2, () => resultOf(inner(), dice.percent(70) ? STRING : inner())],
    [4, () => builtIn('Tuple', ...dice.several(2, dice.pick([2, 3]), inner))],
    [3, () => builtIn('Dict', keyType(scope), dice.percent(85) ? dice.pick([NUMBER, STRING]) : inner())],
    [1, () => builtIn('Set', keyType(scope))],
    [4, () => functionOf(dice.several(0, 2, inner), inner())],
    [3, () => variadic(unlikeTypes(scope, dice.between(2, 3)))],
  ])();
}

export function someType(scope: Scope, depth: number = 2): Type {
  const { dice, unit, variables } = scope;
  const roll = dice.between(0, 99);
  if (roll < 15) return dice.maybePick(variables)?.type ?? NUMBER;
  if (roll < 21 + 6 * depth) return dice.maybePick(unit.types) ?? STRING;
  if (roll < 21 + 19 * depth) return compoundType(scope, depth);
  return roll < 97 ? plainType(scope) : dice.pick([SYMBOL, VOID]);
}

function someFields(scope: Scope, least: number): Field[] {
  const { dice } = scope;
  return dice.several(least, 3, (i): Field => {
    const type = someType(scope, 1);
    const hasDefault = isPlain(type) && dice.percent(25);
    const fallback = hasDefault ? marked(literal(type, { ...scope, depth: 1 }), 'field default') : undefined;
    return { name: scope.unit.fieldNames[i + (i > 0 && dice.percent(30) ? 2 : 0)], type, fallback };
  });
}

/** `write` spells the declaration, passing each type through `spelt`, which gives the parameter `T` its own name. */
function declareType(scope: Scope, type: Type, write: (spelt: (part: Type) => Type) => Code): Type {
  const name = type.args.length > 0 ? parameterName(render(write((part) => part)), scope.dice) : T.head;
  const bindings = new Map([[T.head, named('variable', name)]]);
  scope.unit.declare(scope.capsule, type.head, write((part) => substitute(part, bindings)));
  return type;
}

function declareStruct(scope: Scope, type: Type): Type {
  return declareType(scope, type, (spelt) => {
    const fields = type.definition.fields!.map(({ name, type, fallback }): Code =>
      (fallback ? code`${typed(name, spelt(type))} = ${fallback}` : typed(name, spelt(type))));
    return code`struct ${spelt(type).text} { ${joined(fields)} }`;
  });
}

function struct(scope: Scope, fields: Field[], parameters: Type[] = []): Type {
  return declareStruct(scope, named('struct', scope.unit.fresh('Item'), parameters, { fields }));
}

function declareUnion(scope: Scope, type: Type): Type {
  const members = variadic(type.definition.members!);
  return declareType(scope, type, (spelt) => word(`type ${spelt(type).text} = ${spelt(members).text}`));
}

function enumeration({ unit, dice, capsule }: Scope): Type {
  const symbols = dice.shuffled([':a', ':b', ':RED', ':ok', ':LOW', ':z9']).slice(0, dice.between(2, 5));
  const name = unit.fresh('Mode');
  unit.declare(capsule, name, word(`enum ${name} { ${symbols.join(' ')} }`));
  return named('symbols', name, [], { symbols });
}

/** Its structs start with the same field, which can then be read on the union. */
function unionOfStructs(scope: Scope): Type {
  const shared = someFields(scope, 1)[0];
  const members = scope.dice.several(2, 3, () => struct(scope, [shared, ...someFields(scope, 0).slice(1)]));
  if (scope.dice.percent(30)) members.push(scope.dice.pick([NUMBER, STRING, symbolType(':none')]));
  return declareUnion(scope, named('union', scope.unit.fresh('Shape'), [], { members }));
}

function recursiveUnion(scope: Scope): Type {
  const { dice, unit } = scope;
  const parameters = dice.percent(30) ? [T] : [];
  const leaves = [symbolType(':leaf'), symbolType(':leaf'), NUMBER, STRING];
  const members = [dice.percent(20) ? struct(scope, []) : dice.pick(leaves)];
  const type = named('union', unit.fresh('Tree'), parameters, { members, isRecursive: true });
  const node = (): Type => {
    const children = ['left', 'right'].slice(0, dice.between(1, 2)).map((name) => ({ name, type }));
    const value = { name: 'value', type: parameters[0] ?? someType(scope, 1) };
    return struct(scope, dice.shuffled([value, ...children]), parameters);
  };
  members.push(...dice.several(1, dice.pick([1, 1, 2]), node));
  if (dice.percent(15)) members.push(dice.pick([listOf(type), builtIn('Tuple', NUMBER, type)]));
  return withArgs(declareUnion(scope, type), parameters.map(() => someType(scope, 0)));
}

function genericStruct(scope: Scope): Type {
  const held = { name: 'held', type: scope.dice.pick([T, T, listOf(T), optionOf(T)]) };
  // A mutant replaces this default, and so tests what the checker lets stand for the type parameter.
  const [type, empty] = scope.dice.pick([[listOf(T), '[]'], [optionOf(T), ':none']] as const);
  const fallback = marked({ ...word(empty), type }, 'field default');
  const spare = scope.dice.percent(60) ? [{ name: 'spare', type, fallback }] : [];
  return withArgs(struct(scope, [...someFields(scope, 0), held, ...spare], [T]), [someType(scope, 1)]);
}

export function declareTypes(unit: Unit): void {
  const scope = topScope(unit, unit.capsules[0], 0);
  for (let count = unit.dice.between(1, 3); count > 0; count--) {
    unit.types.push(unit.dice.weighted<(scope: Scope) => Type>([
      [5, () => struct(scope, someFields(scope, unit.dice.percent(5) ? 0 : 1))],
      [4, recursiveUnion],
      [2, unionOfStructs],
      [2, enumeration],
      [2, genericStruct],
      [3, () => compoundType(scope, 1)],
    ])(scope));
  }
}
