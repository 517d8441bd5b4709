/** Programs whose types are small as graphs and exponentially long in writing. A pass that spells one never ends. */
import { each, type Sample, sample } from './programs.js';

const DEPTH = 40;
const RING_SIZE = 18;

/** Gives 7, and does all that can be done with `x`. What would visit each of its leaves is compiled but never run. */
const uses = (x: string): string => `
  if (one > 1) {
    IO.println({ ${x} == ${x}, compare(${x}, ${x}), Set.size(Set.fromList([${x}])), \`\${${x}}\` })
    IO.println(Json.encodeStruct(@Box(${x}, 1)))
  }
  list = List.range(0, 2) => List.map(_ -> ${x}) => List.map(item -> { item, one }) => List.filter(_ -> true)
  boxes = Dict.put({ a: @Box(${x}, 1) }, 'b', @Box(list[1][0], 2))
  found = match { List.first(list), Dict.get(boxes, 'b'), one > 1 } {
    { @Some({ _, n }), @Some(@Box { count }), true | false } -> n + count
    { :none, _, _ } | { _, :none, _ } -> 0
  }
  List.length(list) + Dict.size(boxes) + found`;

const BOX = 'struct Box<T> { item<T>, count<Number> }';

function throughFunctions(double: string): Sample {
  const chain = each(DEPTH, (i) => `f${i + 1} = (x<T>, one<Number>) -> f${i}(${double}, one)`);
  const members = `${BOX}\nstruct Two<A, B> { a<A>, b<B> }\nf0 = (x<T>, one<Number>) -> {${uses('x')}\n}\n${chain}`;
  return sample(members, `f${DEPTH}(one, one)`, 7);
}

const bindings = (first: string): string => `x0 = ${first}\n${each(DEPTH, (i) => `x${i + 1} = { x${i}, x${i} }`)}`;
const aliases = (name: string, first: string, double = 'Tuple'): string =>
  `type ${name}0 = ${first}\n${each(DEPTH, (i) => `type ${name}${i + 1} = ${double}<${name}${i}, ${name}${i}>`)}`;
const last = `x${DEPTH}`;

export const DOUBLINGS: Readonly<Record<string, Sample>> = {
  'generic functions that double a tuple': throughFunctions('{ x, x }'),
  'generic functions that double a struct': throughFunctions('@Two([x], { key: x })'),
  bindings: sample(BOX, `${bindings('one')}\nmatch ${last} { { { _, part }, _ } -> {${uses('part')}\n} }`, 7),
  constants: sample(BOX, `${bindings("'leaf'")}${uses(last)}`, 7),
  'aliases that widen': sample(
    `${BOX}\n${aliases('T', 'Variadic<Boolean, String>')}`,
    `${bindings('one > 1')}\nwide<T${DEPTH}> = ${last}${uses('wide')}`,
    7,
  ),
  'generic aliases': sample(
    `${BOX}\ntype T0<A> = A\n${each(DEPTH, (i) => `type T${i + 1}<A> = T${i}<Tuple<A, A>>`)}`,
    `${bindings('one')}\nnamed<T${DEPTH}<Number>> = ${last}${uses('named')}`,
    7,
  ),
  'aliases of functions': sample(
    `${aliases('F', 'Number', 'Function')}\n${aliases('G', 'Number', 'Function')}`,
    `f<F${DEPTH}> = x -> x\ng<G${DEPTH}> = f\nList.length([g])`,
    1,
  ),
};

/** A library whose function gives such a type, which its bindings must declare. */
export const DOUBLED_RESULT = `capsule Main {\ndoubled = (n<Number>) -> {\n${bindings('n')}\n${last}\n}\n}`;

const ring = (name: string): string => each(RING_SIZE, (i) => {
  const [a, b, c, d] = [1, 2, 3, 4].map((step) => `${name}${(i + step) % RING_SIZE}`);
  return `type ${name}${i} = Variadic<Number, List<${a}>, Dict<${b}>, Tuple<${c}, ${d}>>`;
});

/** Two equal rings, in which each alias refers to the next four. */
export const RINGS = sample(
  `${BOX}\n${ring('A')}\n${ring('B')}\nsame<B0> = (x<A0>) -> x`,
  `x = same([one])${uses('x')}`,
  7,
);
