/**
 * Lists and structs that only ever hold whole numbers, which a compiler may then store as integers. They are passed to
 * no library function that other lists use: the proof covers a whole batch, so one fraction anywhere would defeat it.
 */
import { call, code, type Code, conditional, joined, marked, word } from './code.js';
import { INTEGER_EDGES, numeral } from './literals.js';
import { giving, integer, ORDERINGS } from './operators.js';
import { type Rules, type Scope, topScope } from './scope.js';

/** How a list holds its numbers: directly, or in a field of each item. */
interface Holding {
  readonly list: string;
  wrap(number: () => Code): Code;
  unwrap(item: string): string;
}

const DIRECTLY: Holding = { list: 'List<Number>', wrap: (number) => number(), unwrap: (item) => item };

function inStructs({ unit, dice, capsule }: Scope): Holding {
  const name = unit.fresh('Cell');
  unit.declare(capsule, name, word(`struct ${name} { a<Number>, mark<Boolean>, b<Number>, more<List<Number>> }`));
  return {
    list: `List<${name}>`,
    wrap: (number) => code`@${name}(${number()}, true, ${number()}, [${number()}])`,
    unwrap: (item) => `${item}.${dice.pick(['a', 'b', 'more[0]'])}`,
  };
}

export function declared({ unit, capsule }: Scope, heading: string, body: (name: string) => Code): string {
  const name = unit.fresh('go');
  unit.declareHelper(capsule, name, code`${name}${heading} -> ${body(name)}`);
  return name;
}

/** Starts from a constant, and adds or changes items in a loop. It is never empty. */
function filled(scope: Scope, { list, wrap, unwrap }: Holding): Code {
  const { dice } = scope;
  const constant = (): Code => numeral(dice.percent(30) ? dice.pick(INTEGER_EDGES) : `${dice.between(0, 9)}`);
  const item = (): Code => wrap(() => integer(scope, dice.between(0, 1), ['i', 'i', 'first']));
  const changed = dice.pick([
    () => code`[...xs, ${item()}]`,
    () => code`[${item()}, ...xs]`,
    () => code`List.set(xs, List.length(xs) - 1, ${item()})`,
    () => code`List.drop(xs, 1) + [${item()}, ${item()}]`,
  ]);
  const fill = declared(scope, `<${list}> = (xs<${list}>, i<Number>)`, (name) => conditional(
    `i >= ${dice.between(0, 6)}`,
    word('xs'),
    code`{ first = ${unwrap('xs[0]')}; ${name}(${changed()}, i + 1) }`,
  ));
  return call(fill, [code`[${joined(dice.several(1, 3, () => wrap(constant)))}]`, '0']);
}

/** A merge loop, whose two branches differ only in their numbers. It exercises if-conversion. */
function merged(scope: Scope): Code {
  const { dice } = scope;
  const heading = '<List<Number>> = (xs<List<Number>>, ys<List<Number>>, i<Number>, j<Number>, out<List<Number>>)';
  const merge = declared(scope, heading, (name) => {
    const kept = (item: string): string => dice.pick([item, item, item, `${item} + 1`, '0', '-0']);
    const choice = conditional(
      `${dice.pick(['', '', '!'])}(x ${dice.pick(ORDERINGS)} y)`,
      word(`${name}(xs, ys, i + 1, j, [...out, ${kept('x')}])`),
      word(`${name}(xs, ys, i, j + 1, [...out, ${kept('y')}])`),
    );
    const step = code`{ x = xs[i]; y = ys[j]; ${choice} }`;
    return conditional('i >= List.length(xs) || j >= List.length(ys)', word('out'), step);
  });
  return marked(call(merge, [filled(scope, DIRECTLY), filled(scope, DIRECTLY), '0', '0', '[]']), 'merge');
}

const storedIntegers = giving('Number', (site) => {
  if (site.loops > 0) return undefined;
  site.unit.loopCount++;
  const scope = topScope(site.unit, site.capsule, 1);
  const holding = site.dice.percent(30) ? inStructs(scope) : DIRECTLY;
  const items = holding === DIRECTLY && site.dice.percent(35) ? merged(scope) : filled(scope, holding);
  const count = declared(scope, `<Number> = (xs<${holding.list}>, seen<Number>)`, (name) => {
    const step = `{ n = ${holding.unwrap('x')}; IO.println(\`\${n} \${1 / n}\`); ${name}(rest, seen + 1) }`;
    return word(`match xs { [] -> seen, [x, ...rest] -> ${step} }`);
  });
  return marked(call(count, [items, '0']), 'stored integers');
});

/** Appends to a long slice. Compiled code updates the sliced string in place if nothing else refers to it. */
const longSlice = giving('String', ({ dice }) => {
  const whole = `String.repeat('${dice.pick(['ab', 'aé', '→😀'])}', ${dice.between(30, 50)})`;
  const slice = `String.${dice.pick(['drop', 'dropLast'])}(${whole}, ${dice.between(1, 5)})`;
  return marked(word(`String.takeLast(${slice} + '${dice.pick(['!', 'ü'])}', 4)`), 'long slice, updated');
});

export const STORAGE_RULES: Rules = [[4, storedIntegers], [2, longSlice]];
