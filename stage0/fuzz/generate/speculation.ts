/**
 * Loops that use Numbers as integers, although they cannot be proven whole. A compiler may guard an integer version of
 * such a loop, so most of the Numbers are small and whole, and a few fail a guard in the middle of the run.
 */
import { call, code, type Code, conditional, joined, marked, word } from './code.js';
import { AWKWARD_NUMBERS, numeral } from './literals.js';
import { giving, integer, ORDERINGS } from './operators.js';
import { type Rules, type Scope, topScope } from './scope.js';
import { declared } from './storage.js';

/** On both sides of what a guard lets through, and factors whose products are near 2^53 and 2^64. */
const GUARD_EDGES = [
  '1099511627775', '1099511627776', '-1099511627776', '-1099511627777', '4294967295', '4294967296', '94906265',
  '94906266', '2097152', '8192', '-0', '-1', '-7', '(0 / 0)', '0.5',
];

function value({ dice }: Scope): Code {
  if (dice.percent(78)) return numeral(`${dice.between(0, dice.pick([3, 40, 100_000]))}`);
  return numeral(dice.pick(dice.percent(70) ? GUARD_EDGES : AWKWARD_NUMBERS));
}

function use(scope: Scope, atoms: readonly string[]): Code {
  const { dice } = scope;
  const atom = (): string => dice.pick(atoms);
  const term = (): Code => dice.percent(25)
    ? code`(${integer(scope, 1, atoms)})`
    : word(dice.pick([atom(), `(${atom()} ${dice.pick(['+', '-', '*', '*'])} ${atom()})`, `(${atom()} * 31 + 1)`]));
  const divisor = (): string => dice.pick([atom(), atom(), '7', '4294967296', 'List.length(xs)']);
  return dice.pick([
    () => code`${term()} % ${divisor()}`,
    () => code`${term()} % ${divisor()} + ${term()}`,
    () => code`Math.floor(${term()} / ${divisor()})`,
    () => code`Bits.${dice.pick(['xor', 'and', 'or', 'shiftRight', 'shiftLeft'])}(${term()}, ${term()})`,
    () => code`Option.withDefault(List.get(xs, ${term()} % 5), ${term()})`,
    () => conditional(`${atom()} ${dice.pick([...ORDERINGS, '=='])} ${atom()}`, term(), term()),
  ])();
}

const guardedIntegers = giving('Number', (site) => {
  if (site.loops > 0) return undefined;
  site.unit.loopCount++;
  const scope = topScope(site.unit, site.capsule, 1);
  const { dice } = scope;
  const heading = '<Number> = (xs<List<Number>>, i<Number>, a<Number>, b<Number>)';
  const loop = declared(scope, heading, (name) => {
    const c = use(scope, ['a', 'b', 'x', 'x', 'i']);
    const d = use(scope, ['a', 'b', 'x', 'c', 'c']);
    // Printing comes before some of the arithmetic or after it all, since a restart must not repeat it.
    const early = dice.pick(['', '', 'IO.println(c); ']);
    const list = dice.pick(['xs', 'xs', 'List.set(xs, i, d)']);
    const next = dice.pick(['c, d', 'd, a', 'a + c, b', 'b, c * d']);
    const print = 'IO.println(`${c} ${1 / c} ${d} ${1 / d}`)';
    const step = code`{ x = xs[i]; c = ${c}; ${early}d = ${d}; ${print}; ${name}(${list}, i + 1, ${next}) }`;
    return conditional('i >= List.length(xs)', word('a'), step);
  });
  // No range is known for a cube root.
  const items = code`[Math.cbrt(27), ${joined(dice.several(2, 7, () => value(scope)))}]`;
  return marked(call(loop, [items, '0', value(scope), value(scope)]), 'guarded integers');
});

export const SPECULATION_RULES: Rules = [[5, guardedIntegers]];
