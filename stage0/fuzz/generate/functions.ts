/** Function literals, and the declarations that give them names. */
import { call, code, type Code, exactly, joined, loose, marked, optional, type Part } from './code.js';
import type { Construct } from './constructs.js';
import { someType } from './declarations.js';
import { bound, exact, expression } from './expression.js';
import { irrefutable, patternIn } from './patterns.js';
import { innerScope, introduce, type Member, type Scope, topScope, typed } from './scope.js';
import { block, type BlockScope } from './statements.js';
import { functionOf, isClosed, isPlain, parametersOf, returnedBy, T, type Type, WITNESS } from './types.js';

/** A function literal for a place that expects this type, so its parameters need no annotations. */
export function lambda(type: Type, outer: Scope): Code {
  const { dice } = outer;
  const scope = innerScope(outer, { result: returnedBy(type) });
  const forms: Construct[] = [];
  const parameters = parametersOf(type).map((parameter): Part => {
    if (dice.percent(40)) return typed(introduce(scope, parameter), parameter);
    const pattern = patternIn(scope, irrefutable(parameter, scope));
    if (pattern.forms.length === 0) return pattern.text;
    forms.push('parameter pattern', ...pattern.forms);
    if (dice.percent(70)) return pattern.text;
    forms.push('annotated pattern');
    return typed(pattern.text, parameter);
  });
  const isBare = parameters.length === 1 && typeof parameters[0] === 'string' && /^\w+$/.test(parameters[0]);
  const body = marked(block(returnedBy(type), scope), 'lambda', ...forms);
  return loose(code`${isBare ? parameters[0] : code`(${joined(parameters)})`} -> ${body}`);
}

/** A named function, in any of the spellings of its annotation. */
export function definition(name: string, type: Type, names: readonly string[], body: Code, scope: Scope): Code {
  const result = returnedBy(type);
  const isWhole = result.kind === 'Function' || scope.dice.percent(15);
  const annotation = isWhole ? type : scope.dice.percent(10) ? functionOf([], result) : result;
  const parameters = parametersOf(type).map((parameter, i) => typed(names[i], parameter));
  return code`${typed(name, annotation)} = (${joined(parameters)}) -> ${body}`;
}

/** A named function whose result is left to the checker. */
export function inferredDefinition(name: string, type: Type, names: readonly string[], body: Code): Code {
  const parameters = parametersOf(type).map((parameter, i) => typed(names[i], parameter));
  return code`${name} = (${joined(parameters)}) -> ${marked(body, 'inferred recursive result')}`;
}

/** Gives each parameter's name or pattern, and adds to `forms`. The first one of type `T` is called `WITNESS`. */
function introduceParameters(type: Type, scope: Scope, forms: Construct[]): string[] {
  return parametersOf(type).map((parameter) => {
    if ((parameter.kind === 'Tuple' || parameter.kind === 'struct') && scope.dice.percent(30)) {
      const pattern = patternIn(scope, irrefutable(parameter, scope));
      if (pattern.forms.length > 0) forms.push('parameter pattern', 'annotated pattern', ...pattern.forms);
      return pattern.text;
    }
    if (parameter !== T || scope.variables.some(({ name }) => name === WITNESS)) return introduce(scope, parameter);
    scope.variables.push({ name: WITNESS, type: T, isFixed: true });
    return WITNESS;
  });
}

export function withWitness(parameters: readonly Type[], result: Type): Type {
  const isGeneric = ![...parameters, result].every(isClosed);
  return functionOf(isGeneric && !parameters.includes(T) ? [...parameters, T] : parameters, result);
}

export function generalDefinition(name: string, type: Type, outer: Scope): Code {
  const result = returnedBy(type);
  const scope = innerScope(outer, { result });
  const forms: Construct[] = result.kind === 'Function' ? ['escaping closure'] : [];
  const names = introduceParameters(type, scope, forms);
  return definition(name, type, names, marked(block(result, scope, 40), ...forms), scope);
}

/** Its parameters have no annotations. It is called once, with arguments of exactly their types. */
function inferredLocalFunction(name: string, type: Type, outer: BlockScope): void {
  const result = returnedBy(type);
  const scope = innerScope(outer, { result });
  const parameters = parametersOf(type).map((parameter) => introduce(scope, parameter));
  // The body has an expected type only if the result is stated.
  const heading = isPlain(result) && outer.dice.percent(70) ? name : typed(name, result);
  outer.statements.push(optional(code`${heading} = (${joined(parameters)}) -> ${block(result, scope, 40)}`, name));
  const values = parametersOf(type).map((parameter) => exact(parameter, outer));
  const use = marked(call(name, values), 'local function', 'inferred parameters');
  bound({ ...exactly(use), type: result }, result, outer, outer.statements);
}

export function localFunction(scope: BlockScope): void {
  const type = functionOf(scope.dice.several(0, 2, () => someType(scope)), someType(scope));
  const name = scope.unit.fresh('local');
  const canInfer = parametersOf(type).length > 0 && isClosed(type) && returnedBy(type).kind !== 'Function';
  if (canInfer && scope.dice.percent(65)) return inferredLocalFunction(name, type, scope);
  scope.statements.push(optional(generalDefinition(name, type, scope), name));
  const values = parametersOf(type).map((parameter) => expression(parameter, scope));
  introduce(scope, type, name);
  const result = returnedBy(type);
  bound({ ...exactly(marked(call(name, values), 'local function')), type: result }, result, scope, scope.statements);
}

/** Declares a function in a capsule, for the code at `site` to use. */
export function capsuleFunction(
  site: Scope,
  type: Type,
  place: Pick<Member, 'name' | 'capsule' | 'sort' | 'isPrivate'>,
): Member {
  const { unit } = site;
  const loopsBefore = unit.loopCount;
  const scope = topScope(unit, place.capsule, Math.max(site.depth, 1) + 1, site.loops);
  unit.declare(place.capsule, place.name, generalDefinition(place.name, type, scope), place.isPrivate);
  const member = { ...place, type, isCostly: unit.loopCount > loopsBefore };
  unit.members.push(member);
  return member;
}
