/** Calls and capsule values. Most are declared when an expression first wants one, so that little code is dead. */
import { binding, Binds, call, code, type Code, exactly, marked, operand, optional, word } from './code.js';
import { keyType, plainType, someType, unlikeTypes } from './declarations.js';
import { exact, expression } from './expression.js';
import { capsuleFunction, generalDefinition, lambda, withWitness } from './functions.js';
import { giving } from './operators.js';
import { type Member, nameOf, type Rule, type Rules, type Scope, someVariable, topScope, typed } from './scope.js';
import {
  type Bindings, functionOf, isClosed, isPlain, membersOf, parametersOf, returnedBy, substitute, T, type Type, unify,
  variablesIn, variadic, withArgs,
} from './types.js';

/** Lets a caller choose an argument itself. Where it gives nothing, any expression of the type is used. */
export type Supplier = (index: number, type: Type, scope: Scope) => Code | undefined;

export function callOrPipe(callee: string, values: readonly Code[], scope: Scope): Code {
  if (values.length === 0 || !scope.dice.percent(25)) return call(callee, values);
  const step = values.length === 1 && scope.dice.percent(30) ? callee : call(callee, values.slice(1));
  return marked(binding(Binds.pipeline, code`${operand(values[0], Binds.pipeline)} => ${step}`), 'pipeline');
}

/**
 * Calls a function whose signature may have type variables. The first argument that mentions one has an exact type,
 * so that the checker infers what is meant. `K` and `L` stand for keys.
 */
export function genericCall(callee: string, signature: Type, wanted: Type, scope: Scope, supply?: Supplier): Code {
  const bindings: Bindings = new Map();
  unify(returnedBy(signature), wanted, bindings);
  const known = new Set<string>();
  const parameters = parametersOf(signature);
  for (const parameter of parameters.filter(({ kind }) => kind !== 'Function')) {
    const near = scope.dice.percent(60) && someVariable(scope, (type) => unify(parameter, type, new Map(bindings)));
    if (near && !variablesIn(parameter).includes('K')) unify(parameter, near.type, bindings);
    for (const name of variablesIn(parameter)) {
      if (!bindings.has(name)) bindings.set(name, name === 'K' ? keyType(scope) : someType(scope, 1));
    }
  }
  for (const name of variablesIn(signature)) if (!bindings.has(name)) bindings.set(name, plainType(scope));
  const values = parameters.map((parameter, i) => {
    const type = substitute(parameter, bindings);
    const isKnown = (part: Type): boolean => variablesIn(part).every((name) => known.has(name));
    const supplied = supply?.(i, type, scope);
    if (supplied) return supplied;
    if (parameter.kind === 'Function' && parametersOf(parameter).every(isKnown) && scope.dice.percent(85)) {
      return { ...lambda(type, scope), type };
    }
    const value = isKnown(parameter) && i > 0 ? expression(type, scope) : exact(type, scope);
    if (parameter.kind !== 'Function') for (const name of variablesIn(parameter)) known.add(name);
    return value;
  });
  const isExact = variablesIn(returnedBy(signature)).every((name) => known.has(name) || isPlain(bindings.get(name)!));
  return exactly(callOrPipe(callee, values, scope), isExact);
}

function callMember(member: Member, wanted: Type, scope: Scope): Code {
  const name = nameOf(scope, member);
  const reach = member.capsule === scope.capsule ? member.isPrivate && 'priv member' : 'call into another capsule';
  if (member.isCostly) scope.unit.loopCount++;
  if (member.sort === 'overload') {
    const values = parametersOf(member.type).map((parameter) => exact(parameter, scope));
    return exactly(marked(callOrPipe(name, values, scope), 'overload', reach));
  }
  const isGeneric = !isClosed(member.type);
  return marked(genericCall(name, member.type, wanted, scope), isGeneric ? 'generic call' : 'call', reach);
}

function someMember(scope: Scope, test: (member: Member) => boolean): Member | undefined {
  const isUsable = ({ isCostly, isPrivate, capsule }: Member): boolean =>
    !(isCostly && scope.loops > 0) && !(isPrivate && capsule !== scope.capsule);
  return scope.dice.maybePick(scope.unit.members.filter((one) => isUsable(one) && test(one)));
}

/** A name and a capsule for a new member that the code in this scope can use. */
function placeFor(stem: string, { unit, dice, capsule: user }: Scope): Pick<Member, 'name' | 'capsule' | 'isPrivate'> {
  const capsule = dice.pick(unit.capsules);
  return { name: unit.fresh(stem), capsule, isPrivate: capsule === user && dice.percent(30) };
}

const oldFunction: Rule = (type, scope) => {
  const member = someMember(scope, (one) => one.sort !== 'value' && unify(returnedBy(one.type), type, new Map()));
  return member && callMember(member, type, scope);
};

function newFunctionOf(type: Type, scope: Scope): Member {
  return capsuleFunction(scope, type, { ...placeFor('f', scope), sort: 'function' });
}

const someParameters = (scope: Scope, like: Type): Type[] =>
  scope.dice.several(scope.dice.percent(10) ? 0 : 1, 3, () => (scope.dice.percent(30) ? like : someType(scope)));

const newFunction: Rule = (type, scope) =>
  callMember(newFunctionOf(withWitness(someParameters(scope, type), type), scope), type, scope);

/** Declares and calls a generic function whose result is the wanted type, with `T` for all of it or for a part. */
const newGeneric: Rule = (type, scope) => {
  if (!isClosed(type)) return undefined;
  const { dice } = scope;
  const isOpened = ['List', 'Tuple', 'Option', 'Function'].includes(type.head) || type.definition.isRecursive;
  const result = isOpened && type.args.length > 0 ? withArgs(type, [T, ...type.args.slice(1)]) : dice.pick([T, type]);
  const generic = { ...scope, variables: [T, T, result].map((held) => ({ name: '', type: held })) };
  return callMember(newFunctionOf(functionOf([T, ...someParameters(generic, result)], result), scope), type, scope);
};

const newOverloads: Rule = (type, scope) => {
  const { dice } = scope;
  const kinds = unlikeTypes(scope, dice.between(2, 3));
  if (![type, ...kinds].every(isClosed)) return undefined;
  const place = { ...placeFor('over', scope), sort: 'overload' } as const;
  const signatures = kinds.map((kind, i) => functionOf(i === 2 ? [kinds[0], kind] : [kind], type));
  const called = dice.pick(signatures);
  const members = signatures.map((signature) => {
    const isPrivate = signature === called ? place.isPrivate : dice.percent(40);
    return capsuleFunction({ ...scope, depth: 0 }, signature, { ...place, isPrivate });
  });
  const member = members[signatures.indexOf(called)];
  const hasHiddenSibling = member.capsule !== scope.capsule && members.some(({ isPrivate }) => isPrivate);
  return marked(callMember(member, type, scope), hasHiddenSibling && 'overload beside a priv one');
};

const lazyValue: Rule = (type, scope) => {
  const { dice, unit } = scope;
  if (!isClosed(type)) return undefined;
  let member = someMember(scope, (one) => one.sort === 'value' && one.type.text === type.text);
  if (!member) {
    if (dice.percent(50)) return undefined;
    member = { ...placeFor('value', scope), sort: 'value', type, isCostly: false };
    const value = expression(type, topScope(unit, member.capsule, scope.depth + 1));
    unit.declare(member.capsule, member.name, code`${typed(member.name, type)} = ${value}`, member.isPrivate);
    unit.members.push(member);
  }
  return exactly(marked(word(nameOf(scope, member)), 'lazy value', member.isPrivate && 'priv member'));
};

const circle: Rule = (type, { unit, dice, capsule }) => {
  if (!unit.mayFail || !isClosed(type) || !dice.percent(40)) return undefined;
  const [value, again] = [unit.fresh('value'), unit.fresh('again')];
  unit.declareHelper(capsule, value, code`${typed(value, type)} = ${again}()`);
  unit.declareHelper(capsule, again, code`${typed(again, functionOf([], type))} = () -> ${value}`);
  return exactly(marked(word(value), 'value in a circle'));
};

const indirectCall: Rule = (type, scope) => {
  const held = someVariable(scope, (one) => one.kind === 'Function' && returnedBy(one).text === type.text);
  if (!held && scope.dice.percent(85)) return undefined;
  const signature = held?.type ?? functionOf(scope.dice.several(0, 2, () => someType(scope, 1)), type);
  const callee = held ? word(held.name) : exact(signature, scope);
  const values = parametersOf(signature).map((parameter) => expression(parameter, scope));
  return exactly(marked(call(operand(callee), values), 'indirect call'));
};

const functionValue = giving('Function', (scope, type) => {
  if (!isClosed(type)) return undefined;
  const member = someMember(scope, (one) => one.sort === 'function' && one.type.text === type.text);
  return exactly(marked(word(nameOf(scope, member ?? newFunctionOf(type, scope))), 'function as a value'));
});

/** A function with wider parameters or a narrower result than is wanted. Compiled code needs a wrapper for it. */
const widerFunction = giving('Function', (scope, type) => {
  const canJoin = ({ kind }: Type): boolean => kind !== 'union' && kind !== 'variable';
  const parameters = parametersOf(type).map((one) => (canJoin(one) ? variadic(unlikeTypes(scope, 2, [one])) : one));
  const other = functionOf(parameters, scope.dice.pick(membersOf(returnedBy(type))));
  return other.text === type.text ? undefined : marked({ parts: [exact(other, scope)] }, 'function widening');
});

const narrowerUnion = giving('union', (scope, type) => {
  const members = scope.dice.shuffled(membersOf(type)).slice(1);
  return members.length < 2 ? undefined : marked({ parts: [exact(variadic(members), scope)] }, 'widening');
});

/** An empty value whose type was inferred with nothing expected, and so holds `Never`. */
const emptyValue: Rule = (type, { unit, statements }) => {
  const emptyOf = ({ kind }: Type): string | undefined => ({ List: '[]', Dict: '{}' })[kind as string];
  const inner = type.args.length === 1 ? emptyOf(type.args[0]) : undefined;
  const wrapped = { List: `[${inner}]`, Option: `@Some(${inner})` }[type.head];
  const value = (inner && wrapped) ?? emptyOf(type);
  if (!statements || !value) return undefined;
  const name = unit.fresh('empty');
  statements.push(optional(word(`${name} = ${value}`), name));
  return marked(word(name), 'Never widening');
};

const localGeneric: Rule = (type, scope) => {
  const { statements, variables, unit } = scope;
  if (!statements || !isClosed(type) || variables.some((variable) => !isClosed(variable.type))) return undefined;
  const name = unit.fresh('local');
  const signature = functionOf([T, ...someParameters(scope, T)], scope.dice.pick([T, T, type]));
  statements.push(optional(generalDefinition(name, signature, scope), name));
  return marked(genericCall(name, signature, type, scope), 'generic local');
};

export const CALL_RULES: Rules = [
  [14, oldFunction], [10, newFunction], [4, newGeneric], [2, newOverloads], [5, lazyValue], [1, circle],
  [18, indirectCall], [15, functionValue], [15, widerFunction], [10, narrowerUnion], [2, emptyValue],
  [1, localGeneric],
];
