/**
 * The large values that an update loop changes, and the changes that the Costs table promises to be cheap.
 * In their code `n` is the size, and `i` the round, from 0 to below `n`. No change removes more than one item.
 */

import type { Blocks } from './blocks.js';

export interface Leaf {
  readonly type: string;
  readonly make: string;
  /** A Number that depends on `whole`. */
  readonly digest: string;
  /** Each takes the old value's code, which may be a path such as `grid[0].log`. */
  readonly changes: Readonly<Record<string, (old: string, bind: Blocks['bind']) => string>>;
}

const LIST: Leaf = {
  type: 'List<Number>',
  make: 'List.range(0, 2 * n + 4)',
  digest: 'List.reduce(whole, 0, mix)',
  changes: {
    'spread and append': (xs) => `[...${xs}, i]`,
    'spread and prepend': (xs) => `[i, ...${xs}]`,
    'List.append': (xs) => `List.append(${xs}, i)`,
    'List.prepend': (xs) => `List.prepend(${xs}, i)`,
    'join behind': (xs) => `${xs} + [i, n]`,
    'join in front': (xs) => `[i] + ${xs}`,
    'List.set': (xs) => `List.set(${xs}, i, n)`,
    'add to an item': (xs) => `List.set(${xs}, i, ${xs}[i] + 1)`,
    'List.update': (xs) => `List.update(${xs}, i, item -> item + n)`,
    'List.swap': (xs) => `List.swap(${xs}, i, i * 7 % n)`,
    'insert near the front': (xs) => `List.insertAt(${xs}, 1, i)`,
    'insert near the back': (xs) => `List.insertAt(${xs}, List.length(${xs}) - 1, i)`,
    'remove near the front': (xs) => `List.removeAt(${xs}, 1)`,
    'remove near the back': (xs) => `List.removeAt(${xs}, List.length(${xs}) - 2)`,
    'queue': (xs) => `[...List.drop(${xs}, 1), i]`,
    'stack': (xs) => `[...List.dropLast(${xs}, 1), i]`,
    'rest of a pattern': (xs) => `match ${xs} { [head, ...tail] -> [...tail, head + 1], [] -> [i] }`,
    'swap by two sets': (xs) => `List.set(List.set(${xs}, i, ${xs}[i * 7 % n]), i * 7 % n, ${xs}[i])`,
    'old length afterwards': (xs, bind) => `List.set(${bind('grown', `[...${xs}, i]`)}, 0, List.length(${xs}))`,
    'old item afterwards': (xs, bind) => `[...${bind('cleared', `List.set(${xs}, i, 0)`)}, ${xs}[i]]`,
  },
};

/** The interpreter counts nothing in a text of up to 4,096 code points, so even the smaller size is longer. */
const text = (piece: string): Leaf => ({
  type: 'String',
  make: `String.repeat('${piece}', 2 * n + 1)`,
  digest: 'String.codePoints(String.take(whole, 99) + String.takeLast(whole, 99))\n' +
    '  => List.reduce(String.length(whole), mix)',
  changes: {
    'append': (s) => `${s} + '${piece}'`,
    'template': (s) => `\`\${${s}}\${i},\``,
    'join in front': (s) => `'${piece}' + ${s}`,
    'queue': (s) => `String.drop(${s}, 1) + 'c'`,
    'search between appends': (s) =>
      `if (String.indexOfFrom(${s}, 'x', String.length(${s}) - 8) == :none) ${s} + 'abx' else ${s} + '${piece}'`,
    'search back between appends': (s) => `if (String.lastIndexOf(${s}, 'a') == :none) ${s} else ${s} + 'ab'`,
    'compare between appends': (s) => `if (${s} < 'b' && ${s} != 'ab') ${s} + 'ab' else ${s} + 'c'`,
    'two positions': (s) => `if (String.at(${s}, i) == String.at(${s}, 9 * n + 2 * i)) ${s} + 'c' else ${s} + 'ab'`,
    'old length afterwards': (s, bind) => `${bind('grown', `${s} + 'ab'`)} + show(String.length(${s}) % 10)`,
  },
});

const DICT: Leaf = {
  type: 'Dict<Number, Number>',
  make: 'Dict.fromEntries(List.generate(n, k -> { k, k }))',
  digest: 'Dict.reduce(whole, 0, (sum, k, value) -> mix(mix(sum, k), value))',
  changes: {
    'Dict.put': (d) => `Dict.put(${d}, n + i, i)`,
    'count': (d) => `Dict.put(${d}, i * 7 % n, Dict.getOr(${d}, i * 7 % n, 0) + 1)`,
    'Dict.update': (d) => `Dict.update(${d}, 2 * i, 0, value -> value + 1)`,
    'Dict.remove': (d) => `Dict.remove(${d}, i)`,
    'remove and put': (d) => `Dict.put(Dict.remove(${d}, i), n + i, i)`,
    'spread': (d) => `({ ...${d}, [2 * i]: i })`,
    'old entry afterwards': (d, bind) =>
      `Dict.put(${bind('cleared', `Dict.put(${d}, i, 0)`)}, n, Dict.getOr(${d}, i, 0))`,
    'change the old dict again': (d, bind) =>
      `Dict.put(${d}, i, Dict.size(${bind('tried', `Dict.put(${d}, n + i, i)`)}))`,
  },
};

/** The simplest comes first, as does each one's simplest change. */
export const LEAVES: Readonly<Record<string, Leaf>> = {
  'list': LIST,
  'text': text('abcdefghij'),
  'text beyond ASCII': text('aé😀defghij'),
  'dict': DICT,
};
