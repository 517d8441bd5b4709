/** Calls of the standard library. */
import { genericCall } from './calls.js';
import { binding, Binds, call, code, type Code, exactly, joined, marked, operand, optional, word } from './code.js';
import { keyType, plainType, someType } from './declarations.js';
import { exact, expression } from './expression.js';
import { numeral, stringLiteral } from './literals.js';
import { giving } from './operators.js';
import { innerScope, introduce, loopScope, type Rule, type Rules, type Scope } from './scope.js';
import { COUNT, PIECE, POSITION, type Signature, SIGNATURES } from './signatures.js';
import { blockOf } from './statements.js';
import {
  type Bindings, BOOLEAN, isBounded, isComparable, isPlain, type Kind, listOf, NUMBER, parametersOf, returnedBy,
  substitute, type Type, unify, variablesIn,
} from './types.js';

export const MOST_NESTED_LOOPS = 2;

/** A small whole number that is not negative, often one that the compiler cannot know. */
export function count(scope: Scope): Code {
  if (scope.dice.percent(65)) return word(`${scope.dice.between(0, 5)}`);
  return call('Bits.and', [expression(NUMBER, scope), '7']);
}

function special(type: Type, scope: Scope, { name }: Signature): Code | undefined {
  const { dice } = scope;
  if (type === COUNT) return count(scope);
  if (type === PIECE) return word(dice.pick(["'a'", "' '", "','", "'😀'", "'ab'"]));
  if (type !== POSITION) return undefined;
  return name === 'List.range' || dice.percent(80) ? numeral(`${dice.between(-1, 4)}`) : expression(NUMBER, scope);
}

const takesFunction = ({ type }: Signature): boolean => parametersOf(type).some(({ kind }) => kind === 'Function');

function canGive(signature: Signature, wanted: Type, scope: Scope): boolean {
  const bindings: Bindings = new Map();
  if (signature.canFail && !scope.unit.mayFail) return false;
  if (!unify(returnedBy(signature.type), wanted, bindings)) return false;
  if (takesFunction(signature) && scope.loops >= MOST_NESTED_LOOPS) return false;
  if (bindings.has('K') && !isComparable(bindings.get('K')!)) return false;
  return !signature.feedsBack || isBounded(bindings.get('A')!);
}

function callLibrary(signature: Signature, wanted: Type, outer: Scope): Code {
  const scope = takesFunction(signature) ? loopScope(outer) : outer;
  const callee = signature.name.replace('Prelude.', '');
  const made = genericCall(callee, signature.type, wanted, scope, (_, type) => special(type, scope, signature));
  return marked(made, signature.name);
}

const libraryCall: Rule = (type, scope) => {
  const fitting = SIGNATURES.filter((signature) => canGive(signature, type, scope));
  // Few functions give a dict, a set or a tuple, and those that give any type would crowd them out.
  const specific = fitting.filter((signature) => returnedBy(signature.type).kind !== 'variable');
  const chosen = scope.dice.maybePick(scope.dice.percent(85) ? specific : fitting);
  return chosen && callLibrary(chosen, type, scope);
};

/** Picks the function first and then its result's type, so that functions with rare result types are called too. */
export function anyLibraryCall(scope: Scope): Code {
  const { dice, unit } = scope;
  const failing = unit.mayFail && dice.percent(40);
  const signature = dice.pick(SIGNATURES.filter(({ canFail }) => canFail === failing));
  const result = returnedBy(signature.type);
  const choice = (name: string): Type => (name === 'K' ? keyType(scope) : someType(scope, 0));
  const type = substitute(result, new Map(variablesIn(result).map((name) => [name, choice(name)])));
  return canGive(signature, type, scope) ? { ...callLibrary(signature, type, scope), type } : anyLibraryCall(scope);
}

/** A function literal that prints when it is called, so that fusing or reordering the steps would show. */
function noisyStep(parameter: Type, result: Type, outer: Scope): Code {
  const scope = innerScope(outer, { result: undefined, depth: Math.min(outer.depth, 2) });
  const name = introduce(scope, parameter);
  return code`${name} -> ${blockOf(scope, (inner) => {
    if (scope.dice.percent(60)) inner.statements.push(optional(word(`IO.print(\`${name}=\${${name}} \`)`)));
    return expression(result, inner);
  })}`;
}

const RESHAPINGS = ['flatMap(x -> [x, x])', 'mapIndexed((x, _) -> x)', 'mapIndexed((x, i) -> { IO.print(i); x })'];

function listPipeline(outer: Scope, item: Type, ending: string[]): Code | undefined {
  if (outer.loops >= MOST_NESTED_LOOPS || !isPlain(item)) return undefined;
  const scope = loopScope(outer);
  const { dice } = scope;
  let current = dice.percent(50) ? NUMBER : plainType(scope);
  const isRange = current === NUMBER && dice.percent(60);
  const counting = (): Code => (dice.percent(70)
    ? call('List.range', [dice.pick(['0', '0', '-2', '0.5']), count(scope)])
    : call('List.generate', [count(scope), noisyStep(NUMBER, NUMBER, scope)]));
  const source = isRange ? counting() : exact(listOf(current), scope);
  const map = (to: Type): Code => call('List.map', [noisyStep(current, (current = to), scope)]);
  const steps = dice.several(1, 3, () => dice.weighted<() => Code>([
    [3, () => map(plainType(scope))],
    [3, () => optional(call('List.filter', [noisyStep(current, BOOLEAN, scope)]))],
    [1, () => optional(word(`List.${dice.pick(RESHAPINGS)}`))],
    [1, () => optional(call('List.takeWhile', [noisyStep(current, BOOLEAN, scope)]))],
    [1, () => optional(call(dice.pick(['List.take', 'List.drop']), [count(scope)]))],
  ])());
  if (current !== item) steps.push(map(item));
  const chain = joined([operand(source, Binds.pipeline), ...steps, ...ending], ' => ');
  return marked(binding(Binds.pipeline, chain), 'list pipeline', 'pipeline');
}

/** Short lists, strings and dicts take other paths through the engines than long ones. */
const longCollection: Rule = (type, scope) => {
  const { dice } = scope;
  const size = `${dice.pick([9, 17, 18, 33, 40])}`;
  const nth = (item: Type): string | undefined =>
    ({ Number: dice.pick(['i', 'i * 7 % 11', 'i / 2']), String: dice.pick(['`${i}`', '`é${i % 5}`']) })[item.text];
  const parts = type.args.map(nth);
  if (scope.loops > 0 || parts.includes(undefined)) return undefined;
  const generated = (item?: string): Code => word(`List.generate(${size}, i -> ${item})`);
  const made: Partial<Record<Kind, () => Code>> = {
    List: () => generated(parts[0]),
    Set: () => call('Set.fromList', [generated(parts[0])]),
    Dict: () => call('Dict.fromEntries', [generated(`{ ${parts.join(', ')} }`)]),
    String: () => call('String.repeat', [stringLiteral(dice), size]),
  };
  const long = type.kind !== 'String' || dice.percent(25) ? made[type.kind]?.() : undefined;
  return long && exactly(marked(long, 'long collection'));
};

const SUMMARIES = [
  'List.sum()', 'List.length()', 'List.count(x -> x > 1)', 'List.reduce(1, (a, b) -> a * 31 - b)',
  'List.reduce(IO.debug(0), (a, b) -> a + b)', 'List.reduce(0, (a, b) -> { IO.print(a); a - b })',
];
const QUESTIONS = ['List.any(x -> x > 1)', 'List.all(x -> x < 2)', 'List.isEmpty()', 'List.includes(1)'];

export const LIBRARY_RULES: Rules = [
  [34, libraryCall],
  [12, longCollection],
  [12, giving('List', (scope, type) => listPipeline(scope, type.args[0], []))],
  [10, giving('Void', (scope) => listPipeline(scope, plainType(scope), ['List.each(x -> IO.println(x))']))],
  [6, giving('Number', (scope) => listPipeline(scope, NUMBER, [scope.dice.pick(SUMMARIES)]))],
  [1, giving('Boolean', (scope) => listPipeline(scope, NUMBER, [scope.dice.pick(QUESTIONS)]))],
];
