/** Oversized programs of any size, each with what it prints. */

export interface Sample {
  readonly source: string;
  readonly output: string;
}

export interface Family {
  readonly name: string;
  /** The size that must be comfortable. Ten times it must work too. */
  readonly size: number;
  generate(size: number): Sample;
}

const range = (count: number): number[] => Array.from({ length: count }, (_, i) => i);
export const each = (count: number, text: (i: number) => string, separator = '\n'): string =>
  range(count).map(text).join(separator);
const sum = (count: number, term: (i: number) => number): number => range(count).reduce((all, i) => all + term(i), 0);

/** `one` is 1, but only at run time, so that the optimiser cannot fold the program away. */
export function sample(members: string, result: string, output: string | number): Sample {
  const main = `main = () -> {\none = List.length(System.args()) + 1\n${result}\n}`;
  return { source: `capsule Main {\n${members}\n${main}\n}\n`, output: `${output}\n` };
}

function listOf(size: number, item: (i: number) => string, measure: string, value: (i: number) => number): Sample {
  const members = `struct P { x<Number>, name<String> }\nitems = (n<Number>) -> [\n${each(size, item, ',\n')}\n]`;
  return sample(members, `List.sum(List.map(items(one), item -> ${measure}))`, sum(size, value));
}

/** Calls `f` with the first, a middle, the last and no case's number. */
function choiceOf(size: number, members: string): Sample {
  const probes = [0, size >> 1, size - 1];
  const result = `List.map([${probes.join(', ')}, -1], i -> f(i * one))`;
  return sample(members, result, `[${probes.map((i) => `'${i}:${i}'`).join(', ')}, 'none']`);
}

/** The size is the number of pairs. */
function pairs(size: number, declare: (count: number) => string, member: (i: number, n: string) => string): Sample {
  const count = Math.round(Math.sqrt(size));
  const arm = (i: number): string =>
    `{ ${member(Math.floor(i / count), '_')}, ${member(i % count, '_')} } -> n * ${i}`;
  const members = `${declare(count)}\nf = (a<U>, b<U>, n<Number>) -> match { a, b } {\n${each(count ** 2, arm)}\n}`;
  const all = `all<List<U>> = [${each(count, (i) => member(i, 'one'), ', ')}]`;
  const result = `${all}\nList.sum(List.zipWith(all, List.reverse(all), (a, b) -> f(a, b, one)))`;
  return sample(members, result, sum(count, (i) => i * count + count - 1 - i));
}

const LINES_PER_UNIT = 20;

function unit(i: number): string {
  return `struct Item${i} {
  name<String>
  weight<Number>
}
type Slot${i} = Variadic<Item${i}, :empty>

weigh${i}<Number> = (slot<Slot${i}>) -> match slot {
  @Item${i} { weight } if weight > 1 -> weight
  @Item${i} { name } -> String.length(name)
  :empty -> 0
}

step${i}<Number> = (n<Number>, total<Number>) -> {
  slots<List<Slot${i}>> = [@Item${i}(\`a\${n}\`, n), :empty, @Item${i}('b', n + ${i + 1})]
  weight = slots
    => List.map(slot -> weigh${i}(slot))
    => List.sum()
  if (weight < 0) panic('negative') else ${i === 0 ? 'total + weight' : `step${i - 1}(n, total + weight)`}
}
`;
}

export const FAMILIES: readonly Family[] = [
  { name: 'list of constants', size: 50_000, generate: (size) => listOf(size, String, 'item', (i) => i) },
  {
    name: 'list of computed numbers',
    size: 50_000,
    generate: (size) => listOf(size, (i) => `n + ${i}`, 'item', (i) => i + 1),
  },
  {
    name: 'list of computed structs',
    size: 50_000,
    generate: (size) => listOf(size, (i) => `@P(n + ${i}, 'p${i}')`, 'item.x', (i) => i + 1),
  },
  {
    name: '+ chain of numbers',
    size: 5_000,
    generate: (size) =>
      sample(`f = (n<Number>) -> ${each(size, (i) => `n * ${i}`, ' +\n')}`, 'f(one)', sum(size, (i) => i)),
  },
  {
    name: '+ chain of strings',
    size: 5_000,
    generate: (size) =>
      sample(`f = (s<String>) -> ${each(size, (i) => (i % 2 ? 's' : `'${i % 10}'`), ' +\n')}`,
        'String.length(f(show(one)))', size),
  },
  {
    name: 'pipeline',
    size: 5_000,
    generate(size) {
      const step = (i: number): string => (i % 2 ? `=> List.map(x -> x + ${i})` : '=> List.reverse()');
      const total = sum(size, (i) => (i % 2) * i);
      return sample(`f = (xs<List<Number>>) -> xs\n${each(size, step)}`, 'f([one])', `[${total + 1}]`);
    },
  },
  {
    name: 'else if chain',
    size: 5_000,
    generate: (size) =>
      choiceOf(size, `f = (n<Number>) ->\n${each(size, (i) => `if (n == ${i}) '${i}:' + n else`)} 'none'`),
  },
  {
    name: 'match on numbers',
    size: 2_000,
    generate: (size) =>
      choiceOf(size, `f = (n<Number>) -> match n {\n${each(size, (i) => `${i} -> '${i}:' + n`)}\n_ -> 'none'\n}`),
  },
  {
    name: 'match on strings',
    size: 2_000,
    generate(size) {
      const arms = each(size, (i) => `'${i}' -> '${i}:' + n`);
      return choiceOf(size, `f = (n<Number>) -> match show(n) {\n${arms}\n_ -> 'none'\n}`);
    },
  },
  {
    name: 'match on an enum',
    size: 2_000,
    generate(size) {
      const members = `enum E { ${each(size, (i) => `:m${i}`)} }
        g = (e<E>, n<Number>) -> match e {\n${each(size, (i) => `:m${i} -> '${i}:' + n`)}\n}
        f = (n<Number>) -> if (n < 0) 'none' else g(E[n], n)`;
      return choiceOf(size, members);
    },
  },
  {
    name: 'match on every pair of structs',
    size: 900,
    generate(size) {
      const declare = (count: number): string =>
        `${each(count, (i) => `struct S${i} { x<Number> }`)}\ntype U = Variadic<${each(count, (i) => `S${i}`, ', ')}>`;
      return pairs(size, declare, (i, n) => `@S${i}(${n})`);
    },
  },
  {
    name: 'match on either of a pair',
    size: 2_000,
    generate(size) {
      const arm = (i: number): string => `{ ${i % 2 ? `_, ${i}` : `${i}, _`} } -> '${i}:' + n`;
      return choiceOf(size, `f = (n<Number>) -> match { n, n } {\n${each(size, arm)}\n_ -> 'none'\n}`);
    },
  },
  {
    name: 'nested calls with lambdas',
    size: 30,
    generate(size) {
      const calls = `${'List.map('.repeat(size)}[one]${each(size, (i) => `, x -> x + ${i})`, '')}`;
      return sample('', calls, `[${1 + sum(size, (i) => i)}]`);
    },
  },
  {
    name: 'calls nested in lambdas',
    size: 30,
    generate(size) {
      const calls = each(size, (i) => `List.flatMap([${i ? `x${i - 1}` : 'one'} + 1], x${i} ->`);
      return sample('', `${calls} [x${size - 1} + one]${')'.repeat(size)}`, `[${size + 2}]`);
    },
  },
  {
    name: 'lines in many functions',
    size: 50_000,
    generate(size) {
      const count = Math.ceil(size / LINES_PER_UNIT);
      return sample(each(count, unit), `step${count - 1}(one, 0)`, sum(count, (i) => i + 4));
    },
  },
  {
    name: 'lines in one function',
    size: 50_000,
    generate(size) {
      // Short names keep ten times the size within a file's limit.
      const id = (i: number): string => i.toString(36).toUpperCase();
      const step = (i: number): string => `s${id(i)} = text(n${id(i)})\nn${id(i + 1)} = n${id(i)} + size(s${id(i)})`;
      const helpers = "text = (n<Number>) -> if (n < 0) show(n) else 'ab'\nsize = (s<String>) -> String.length(s)";
      const steps = size >> 1;
      return sample(`${helpers}\nf = (n0<Number>) -> {\n${each(steps, step)}\n}`, 'f(one)', 2 * steps + 1);
    },
  },
];
