/** `Time`, `Heap`, `Decode`, whole-number arithmetic and arrangements, held to JavaScript's own or to plain models. */
import fc from 'fast-check';
import { test } from 'vitest';
import { checkerFor, type Pair, sample } from './library/oracle.js';

const check = checkerFor('Values');
const whole = (min: number, max: number): fc.Arbitrary<number> => fc.integer({ min, max });
const DAY = 86_400_000;

function monthsLater(date: Date, months: number): number {
  const later = new Date(date);
  later.setUTCMonth(date.getUTCMonth() + months);
  if (later.getUTCDate() !== date.getUTCDate()) later.setUTCDate(0);
  return later.getTime();
}

test('instants agree with Date', () => {
  const instants = fc.oneof(whole(-8.6e15, 8.6e15), whole(-4e12, 5e12), whole(-40_000, 40_000).map((n) => n * DAY));
  return check(sample(fc.tuple(instants, whole(-1439, 1439), whole(-50, 50)), 1000).map(([at, offset, months]) => {
    const shift = offset * 60_000;
    const local = new Date(at + shift);
    const parts = {
      year: local.getUTCFullYear(),
      month: local.getUTCMonth() + 1,
      day: local.getUTCDate(),
      hour: local.getUTCHours(),
      minute: local.getUTCMinutes(),
      second: local.getUTCSeconds(),
      millisecond: local.getUTCMilliseconds(),
      offset,
    };
    const [midnight, later] = [new Date(local).setUTCHours(0, 0, 0, 0) - shift, monthsLater(local, months) - shift];
    const answer = [new Date(at).toISOString(), parts, local.getUTCDay() || 7, midnight, later, at, at];
    return [['time', at, offset, months], answer];
  }));
});

test('ISO text is read as Date reads it, but for days that the month lacks', () => {
  const digits = (max: number, width = 2): fc.Arbitrary<string> =>
    whole(0, max).map((n) => `${n}`.padStart(width, '0'));
  const fields = fc.tuple(
    digits(2400, 4), digits(13), digits(32), digits(25), digits(61),
    fc.constantFrom('', ':00', ':59', ':60', ':07.5', ':07.123456'),
    fc.constantFrom('Z', '+01:00', '-23:59', '+0530', '+24:00', 'Zx'),
  );
  return check(sample(fields, 1500).map(([year, month, day, hour, minute, seconds, zone]) => {
    const text = `${year}-${month}-${day}T${hour}:${minute}${seconds}${zone}`;
    const exists = new Date(`${year}-${month}-${day}T00:00Z`).getUTCDate() === Number(day);
    return [['iso', text], exists ? Date.parse(text) : null];
  }));
});

const integers = fc.oneof(whole(-50, 50), whole(-1e6, 1e6), fc.maxSafeInteger());

test('div, mod and gcd agree with BigInt', () => {
  const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? (a < 0n ? -a : a) : gcd(b, a % b));
  return check(sample(fc.tuple(integers, integers.filter((n) => n !== 0)), 2000).map(([x, y]) => {
    const [a, b] = [BigInt(x), BigInt(y)];
    const rest = ((a % b) + b) % b;
    return [['divide', x, y], [(a - rest) / b, rest, gcd(a, b)].map(Number)];
  }));
});

test('radix and grouped text agree with toString and Intl', () => check([
  ...sample(fc.tuple(integers, whole(2, 36)), 500).map(([n, radix]): Pair =>
    [['radix', n, radix], [n.toString(radix), n]]),
  ...sample(fc.tuple(whole(-1e12, 1e12), whole(0, 30), whole(0, 4)), 300).map(([n, shift, digits]): Pair => {
    const x = Math.round(n / 2 ** shift) / 8;
    const options = { minimumFractionDigits: digits, maximumFractionDigits: digits };
    return [['group', x, digits], x.toLocaleString('en-US', options)];
  }),
]));

test('arrangements come in lexicographic order', () => {
  const rows = (n: number, size: number): number[][] =>
    size === 0 ? [[]] : rows(n, size - 1).flatMap((row) => Array.from({ length: n }, (_, i) => [...row, i]));
  const sizes = [0, 1, 2, 3, 4, 5];
  return check(sizes.flatMap((n) => sizes.map((k): Pair => [['arrange', n, k], [
    rows(n, n).filter((row) => new Set(row).size === n),
    rows(n, k).filter((row) => row.every((item, i) => i === 0 || row[i - 1] < item)),
  ]])));
});

test('a heap behaves as a sorted array, and its old versions stay', () => {
  const moves = fc.array(fc.option(whole(0, 30), { freq: 2 }), { maxLength: 60, size: 'max' });
  const sorted = (items: number[]): number[] => items.sort((a, b) => a - b);
  return check(sample(fc.tuple(fc.array(whole(0, 30)), moves), 200).map(([first, played]) => {
    const model = [...first];
    const seen = played.map((move) => (move === null ? (sorted(model).shift() ?? null) : model.push(move) - 1));
    return [['heap', first, played], [seen, sorted([...model, ...first])]];
  }));
});

test('Decode gives back good values, and names the path to a planted fault', () => {
  const lists = fc.array(fc.option(whole(0, 9)), { minLength: 1 });
  const documents = fc.array(fc.record({ a: lists, 'b c': lists }, { noNullPrototype: true }), { minLength: 1 });
  const faults = fc.tuple(documents, fc.nat(), fc.constantFrom('a', 'b c'), fc.nat());
  return check(sample(faults, 100).flatMap(([good, i, key, j]): Pair[] => {
    const bad: Record<string, unknown[]>[] = structuredClone(good);
    const row = i % good.length;
    const column = j % bad[row][key].length;
    bad[row][key][column] = 'x';
    const path = `[${row}]${key === 'a' ? '.a' : '["b c"]'}[${column}]`;
    return [[['decode', good], good], [['decode', bad], `expected a number or null at ${path}, but found a string`]];
  }));
});
