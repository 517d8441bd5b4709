/**
 * The Core functions that programs call, written out here so that a seed means the same whatever the library gains.
 * `N`, `S`, `B` and `Void` are the plain types, `[T]` is a list, `{K V}` a dict, `#K` a set, `T?` an option, `T!E` a
 * result, `<A B>` a tuple and `(A B R)` a function. `n` is a small whole number that is not negative, `i` a likely
 * position, and `s` a short string that is not empty. A name ending in `!` can fail, and one in `*` feeds its
 * results back.
 */
import {
  BOOLEAN, builtIn, functionOf, listOf, named, NUMBER, optionOf, resultOf, STRING, SYMBOL, type Type, VOID,
} from './types.js';

const TABLE: Readonly<Record<string, string>> = {
  List: `length: [T] N; isEmpty: [T] B; get: [T] i T?; first last min max: [T] T?; range: i n [N]; repeat: T n [T]
    generate: n (N T) [T]; set! insertAt!: [T] i T [T]; update!: [T] i (T T) [T]; swap!: [T] i i [T]
    removeAt!: [T] i [T]; append prepend intersperse: [T] T [T]; concat: [T] [T] [T]; reverse sort: [T] [T]
    slice: [T] i i [T]; take drop takeLast dropLast: [T] i [T]; takeWhile dropWhile filter: [T] (T B) [T]
    chunk! windows!: [T] n [[T]]; map: [T] (T U) [U]; mapIndexed: [T] (T N U) [U]; filterMap: [T] (T U?) [U]
    flatMap: [T] (T [U]) [U]; flatten: [[T]] [T]; reduce* reduceRight*: [T] A (A T A) A
    reduceIndexed*: [T] A (A T N A) A; scan*: [T] A (A T A) [A]; each: [T] (T Void) Void
    find findLast: [T] (T B) T?; findIndex: [T] (T B) N?; findMap: [T] (T U?) U?; indexOf lastIndexOf: [T] T N?
    includes: [T] T B; any all: [T] (T B) B; count: [T] (T B) N; sum product: [N] N; minBy maxBy: [T] (T K) T?
    sortBy: [T] (T K) [T]; sortWith: [T] (T T N) [T]; zip: [T] [U] [<T U>]; zipWith: [T] [U] (T U W) [W]
    unzip: [<T U>] <[T] [U]>; indexed: [T] [<T N>]; partition: [T] (T B) <[T] [T]>; groupBy: [T] (T K) {K [T]}
    frequencies: [K] {K N}; unique: [K] [K]`,
  Enumerable: 'includes: [T] T B; map: [T] (T U) [U]; filter: [T] (T B) [T]; reduce*: [T] A (A T A) A',
  Dict: `size: {K V} N; isEmpty: {K V} B; has: {K V} K B; get: {K V} K V?; getOr: {K V} K V V; put: {K V} K V {K V}
    remove: {K V} K {K V}; update: {K V} K V (V V) {K V}; keys: {K V} [K]; values: {K V} [V]; entries: {K V} [<K V>]
    merge: {K V} {K V} {K V}; fromEntries: [<K V>] {K V}; map: {K V} (V W) {K W}; filter: {K V} (K V B) {K V}`,
  Set: `fromList: [K] #K; toList: #K [K]; size: #K N; has: #K K B; add remove: #K K #K
    union intersection difference: #K #K #K`,
  String: `length: S N; isEmpty: S B; at: S i S?; indexOf lastIndexOf: S S N?; contains startsWith endsWith: S S B
    slice: S i i S; take drop takeLast dropLast: S i S; trim trimStart trimEnd toUpper toLower reverse: S S
    split: S s [S]; lines words chars: S [S]; join: [S] S S; replace: S s S S; repeat: S n S
    padStart padEnd: S n s S; codePoints toBytes: S [N]; fromCodePoints!: [N] S; fromBytes: [N] S!S`,
  Number: 'parse: S N?; toFixed: N n S; isInteger isFinite isNaN: N B',
  Math: `abs sign floor ceil trunc round sqrt exp log log2 log10 sin cos tan asin acos atan: N N
    min max pow atan2: N N N; clamp: N N N N`,
  Bits: 'and or xor shiftLeft shiftRight multiply: N N N; not count: N N',
  Option: `isSome: T? B; map: T? (T U) U?; andThen: T? (T U?) U?; withDefault: T? T T; unwrap!: T? T
    toResult: T? E T!E; toList: T? [T]`,
  Result: `isOk: T!E B; map: T!E (T U) U!E; mapError: T!E (E F) T!F; andThen: T!E (T U!E) U!E; withDefault: T!E T T
    unwrap!: T!E T; toOption: T!E T?; all: [T!E] [T]!E`,
  Symbol: 'name: Y S',
  Prelude: 'show: T S; compare: T T N; assert!: B S Void',
};

export const COUNT = builtIn('Number');
export const POSITION = builtIn('Number');
export const PIECE = builtIn('String');

const WORDS: Readonly<Record<string, Type>> = {
  N: NUMBER, S: STRING, B: BOOLEAN, Y: SYMBOL, Void: VOID, n: COUNT, i: POSITION, s: PIECE,
};

const BRACKETS: Readonly<Record<string, (parts: Type[]) => Type>> = {
  '[': ([item]) => listOf(item),
  '{': (parts) => builtIn('Dict', ...parts),
  '<': (parts) => builtIn('Tuple', ...parts),
  '(': (parts) => functionOf(parts.slice(0, -1), parts.at(-1)!),
};

function parse(text: string): Type {
  const tokens: string[] = `(${text})`.match(/\w+|\S/g)!;
  const next = (): Type => {
    const token = tokens.shift()!;
    if (token === '#') return builtIn('Set', next());
    const parts: Type[] = [];
    while (token in BRACKETS && !']}>)'.includes(tokens[0])) parts.push(next());
    if (token in BRACKETS) tokens.shift();
    const type = BRACKETS[token]?.(parts) ?? WORDS[token] ?? named('variable', token);
    if (tokens[0] !== '?' && tokens[0] !== '!') return type;
    return tokens.shift() === '?' ? optionOf(type) : resultOf(type, next());
  };
  return next();
}

export interface Signature {
  readonly name: `${string}.${string}`;
  readonly type: Type;
  readonly canFail: boolean;
  readonly feedsBack: boolean;
}

export const SIGNATURES: readonly Signature[] = Object.entries(TABLE).flatMap(([capsule, entries]) =>
  entries.split(/[;\n]/).flatMap((entry) => {
    const [names, type] = entry.split(':');
    return names.trim().split(' ').map((name): Signature => ({
      name: `${capsule}.${name.replace(/\W/, '')}`,
      type: parse(type),
      canFail: name.endsWith('!'),
      feedsBack: name.endsWith('*'),
    }));
  }));
