/** What machine.th's commands mean, on arrays that are always copied. */

/** A command's two numbers, and the first register after it or the line that it prints. */
type Effect<T> = readonly [i: number, j: number, outcome: readonly T[] | string];

/** `pick(n)` is a number below `n`. No effect means that the command does not apply. */
type Rule<T> = (a: readonly T[], b: readonly T[], pick: (limit: number) => number) => Effect<T> | undefined;

export interface Model<T> {
  readonly rules: Readonly<Record<string, Rule<T>>>;
  describe(value: readonly T[]): string;
  /** Without it, values are not compared. */
  rank?(item: T): number | string;
}

/** Mostly a little off each end, so that values stay long enough for slices of slices. */
function sliced<T>(a: readonly T[], _: unknown, pick: (limit: number) => number): Effect<T> {
  const reach = pick(4) === 0 ? a.length + 1 : 4;
  const [from, to] = [pick(reach), Math.max(0, a.length + 1 - pick(reach))];
  return [from, to, a.slice(from, to)];
}

const spliced = <T>(a: readonly T[], i: number, removed: number, ...items: T[]): T[] =>
  [...a.slice(0, i), ...items, ...a.slice(i + removed)];

const LONGEST_LIST = 300;

export function listModel<T extends number | string | boolean>(item: (i: number) => T): Model<T> {
  const at = (rule: (a: readonly T[], i: number, j: number) => readonly T[]): Rule<T> => (a, _, pick) => {
    if (a.length === 0) return undefined;
    const [i, j] = [pick(a.length), pick(a.length)];
    return [i, j, rule(a, i, j)];
  };
  const adding = (rule: (a: readonly T[], i: number) => readonly T[]): Rule<T> => (a, _, pick) => {
    const i = pick(40);
    return [i, 0, rule(a, i)];
  };
  return {
    rules: {
      append: adding((a, i) => [...a, item(i)]),
      prepend: adding((a, i) => [item(i), ...a]),
      grow: adding((a, i) => [...a, ...Array.from({ length: i }, (_, n) => item(n))]),
      concat: (a, b) => (a.length < LONGEST_LIST ? [0, 0, [...a, ...b]] : undefined),
      follow: (a, b) => (a.length < LONGEST_LIST ? [0, 0, [...b, ...a]] : undefined),
      set: at((a, i, j) => spliced(a, i, 1, item(j))),
      exchange: at((a, i, j) => spliced(spliced(a, i, 1, a[j]), j, 1, a[i])),
      insert: at((a, i, j) => spliced(a, i, 0, item(j))),
      remove: at((a, i) => spliced(a, i, 1)),
      slice: sliced,
      rest: (a) => [0, 0, a.slice(1)],
      init: (a) => [0, 0, a.slice(0, -1)],
      reverse: (a) => [0, 0, [...a].reverse()],
    },
    describe: (a) => `[${a.map((each) => (typeof each === 'string' ? `'${each}'` : each)).join(', ')}]`,
    rank: (each) => (typeof each === 'boolean' ? Number(each) : each),
  };
}

const PIECES = ['a', 'bc', 'é', '€', '😀', 'x😀é', ''];
const LONGEST_STRING = 12_000;

const codeOf = (character: string): number => character.codePointAt(0)!;
const digest = (codes: Iterable<number>): number => [...codes].reduce((sum, code) => (sum * 31 + code) % 1000003, 0);

/** A string is an array of its code points. With two pieces it stays ASCII. */
export function stringModel(pieces: number): Model<string> {
  const withPiece = (rule: (a: readonly string[], piece: string, b: readonly string[]) => Effect<string>[2]) =>
    ((a, b, pick) => {
      const i = pick(pieces);
      return [i, 0, rule(a, PIECES[i], b)];
    }) satisfies Rule<string>;
  return {
    rules: {
      append: withPiece((a, piece) => [...a, ...piece]),
      prepend: withPiece((a, piece) => [...piece, ...a]),
      grow(a, _, pick) {
        const [i, times] = [pick(pieces), pick([40, 3000][pick(2)])];
        return a.length < LONGEST_STRING ? [i, times, [...a, ...PIECES[i].repeat(times)]] : undefined;
      },
      concat: (a, b) => (a.length < LONGEST_STRING ? [0, 0, [...a, ...b]] : undefined),
      slice: sliced,
      at(a, _, pick) {
        const i = pick(2) === 0 ? pick(a.length + 1) : Math.max(0, a.length - pick(4));
        return [i, 0, a[i] ?? 'none'];
      },
      find(a, _, pick) {
        const [from, j] = [pick(a.length + 1), pick(pieces)];
        const rest = a.slice(from).join('');
        const found = rest.indexOf(PIECES[j]);
        return [from, j, String(found < 0 ? -1 : from + [...rest.slice(0, found)].length)];
      },
      ends: withPiece((a, piece, b) => {
        const [s, t] = [a.join(''), b.join('')];
        return `${s.startsWith(t)} ${s.endsWith(t)} ${s.endsWith(piece)}`;
      }),
      walk(a, _, pick) {
        const i = pick(a.length + 1);
        const j = Math.max(0, i + pick(400) - 200);
        return [i, j, String(digest((i <= j ? a.slice(i, j) : a.slice(j, i).reverse()).map(codeOf)))];
      },
    },
    describe: (a) => `${a.length} ${digest(Buffer.from(a.join('')))}`,
    rank: codeOf,
  };
}

/** A key's number in the machine's list of keys, and its value. */
type Entry = readonly [number, string];

const KEYS = 160;
const COLLIDING_KEYS = 10;

const merged = (a: readonly Entry[], b: readonly Entry[]): Entry[] => [...new Map([...a, ...b])];

const onKey = (rule: (a: readonly Entry[], key: number, j: number) => Effect<Entry>[2]): Rule<Entry> =>
  (a, _, pick) => {
    const [key, j] = [pick([COLLIDING_KEYS, KEYS][pick(2)]), pick(KEYS + 1)];
    return [key, j, rule(a, key, j)];
  };

export const dictModel: Model<Entry> = {
  rules: {
    put: onKey((a, key, j) => merged(a, [[key, `v${j}`]])),
    update: onKey((a, key, j) => merged(a, [[key, `${new Map(a).get(key) ?? ''}${j}`]])),
    remove: onKey((a, key) => a.filter(([other]) => other !== key)),
    fill: onKey((a, from, to) => merged(a, Array.from({ length: to - from }, (_, n) => [from + n, 'f']))),
    drain: onKey((a, from, to) => a.filter(([key]) => key < from || key >= to)),
    merge: (a, b) => [0, 0, merged(a, b)],
    get: onKey((a, key) => new Map(a).get(key) ?? 'none'),
  },
  describe: (a) => `${a.length} ${a.map(([key, value]) => `${key}=${value}`).join(' ')}`,
};
