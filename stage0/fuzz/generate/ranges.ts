/** Arithmetic on a counter that is whole, but may be NaN or beyond 2^53: powers, and remainders by what may be 0. */
import { call, code, marked } from './code.js';
import { giving } from './operators.js';
import { type Rules, topScope } from './scope.js';
import { declared } from './storage.js';

const edgesOfRanges = giving('Number', (site) => {
  if (site.loops > 0) return undefined;
  const { dice } = site;
  const whole = (): string => dice.pick(['i', 'i', '(i + 1)', '(i * i * 13)', '7', '4294967295', '9007199254740991']);
  const base = (): string => dice.pick(['2', '3', '256', 'i', '(i + 1)']);
  const power = (): string => `${base()} ** ${dice.pick(['i', '(i * i * 50)', '(i + 50)', '(i - 1)', '32'])}`;
  const term = (): string => dice.pick([
    () => `${whole()} % ${whole()}`,
    () => `${whole()} % ${power()}`,
    () => `Math.floor(${whole()} / ${power()})`,
    power,
  ])();
  const uses = ['a + b', 'a - b', 'a * b', 'a % b', 'if (a < 3) b else a', 'if (List.get(xs, a) == :none) b else a'];
  const item = `{ a = ${term()}; b = ${term()}; ${dice.pick(uses)} }`;
  const items = `List.generate(${dice.between(1, 7)}, i -> ${item})`;
  const body = code`{ made = ${items}; IO.println(List.map(made, x -> [x, 1 / x])); made[0] }`;
  const name = declared(topScope(site.unit, site.capsule, 1), '<Number> = (xs<List<Number>>)', () => body);
  return marked(call(name, ['[1, 2, 3]']), 'edges of ranges');
});

export const RANGE_RULES: Rules = [[4, edgesOfRanges]];
