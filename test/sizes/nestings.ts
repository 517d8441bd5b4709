/** Every form that nests, at any depth. */
import { type Sample, sample } from './programs.js';

/** The limit is 1,000, and the capsule and function around each form take a few levels. */
export const JUST_UNDER_THE_LIMIT = 995;

const nest = (depth: number, before: string, inner: string, after = ''): string =>
  before.repeat(depth) + inner + after.repeat(depth);

const BOX = 'struct Box { inner<Link> }\ntype Link = Variadic<Box, Number>';
const NEXT = 'next = (n<Number>) -> n + 1';

/** Binds `value`, and prints how long it is when shown. */
function shown(members: string, value: string, length: number): Sample {
  return sample(members, `value = ${value}\nString.length(show(value))`, length);
}

function matched(members: string, value: string, pattern: string): Sample {
  return sample(members, `match ${value} {\n${pattern} -> 'yes'\n_ -> 'no'\n}`, 'yes');
}

export const NESTINGS: Readonly<Record<string, (depth: number) => Sample>> = {
  'brackets': (depth) => sample('', nest(depth, '(one + ', 'one', ')'), depth + 1),
  'calls': (depth) => sample(NEXT, nest(depth, 'next(', 'one', ')'), depth + 1),
  'indexes': (depth) => sample('', `xs = [one, 0]\n${nest(depth, 'xs[', '0', ']')}`, depth % 2),
  'lists': (depth) => shown('', nest(depth, '[', 'one', ']'), 2 * depth + 1),
  'tuples': (depth) => shown('', nest(depth, '{ 0, ', 'one', ' }'), 7 * depth + 1),
  'dicts': (depth) => shown('', nest(depth, '{ a: ', 'one', ' }'), 7 * depth + 1),
  'structs': (depth) => shown(BOX, nest(depth, '@Box(', 'one', ')'), 16 * depth + 1),
  'templates': (depth) => sample('', `String.length(${nest(depth, '`a${', 'one', '}`')})`, depth + 1),
  'negations': (depth) => sample('', nest(depth, '!', 'true == (one > 0)'), String(depth % 2 === 0)),
  'ifs': (depth) => sample('', nest(depth, 'if (one > 0) ', "'yes'", " else 'no'"), 'yes'),
  'blocks': (depth) => sample('', nest(depth, 'if (one > 0) { n = ', 'one', '; n + 1 } else 0'), depth + 1),
  'matches': (depth) => sample('', nest(depth, 'match one { 0 -> 0, _ -> 1 + ', 'one', ' }'), depth + 1),
  'returns': (depth) => sample('', nest(depth, 'return ', 'one'), 1),
  'functions': (depth) => sample('', `f = ${nest(depth, '() -> ', 'one')}\nf${'()'.repeat(depth)}`, 1),
  'list patterns': (depth) => matched('', nest(depth, '[', 'one', ']'), nest(depth, '[', '1', ']')),
  'tuple patterns': (depth) => matched('', nest(depth, '{ 0, ', 'one', ' }'), nest(depth, '{ _, ', '1', ' }')),
  'struct patterns': (depth) => matched(BOX, nest(depth, '@Box(', 'one', ')'), nest(depth, '@Box(', '1', ')')),
  'types': (depth) => sample('', `xs<${nest(depth, 'List<', 'Number', '>')}> = []\nList.length(xs)`, 0),
};
