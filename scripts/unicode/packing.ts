/** Numbers and sets of code points as the string literals that `Theta.Internal.Packed` reads. */

export const CODE_POINTS = 0x110000;

export function packNumbers(numbers: readonly number[]): string {
  const leading = (n: number): string => (n === 0 ? '' : leading(n >> 5) + String.fromCharCode(0x5d + (n & 31)));
  return `'${numbers.map((n) => leading(n >> 5) + String.fromCharCode(0x30 + (n & 31))).join('')}'`;
}

export function packAscending(numbers: readonly number[]): string {
  return packNumbers(numbers.map((n, i) => n - (numbers[i - 1] ?? 0)));
}

/** Stretches of code points as text, cut so that no two surrogates pair up. */
const STRETCHES = [[0, 0xdc00], [0xdc00, 0x10000], [0x10000, CODE_POINTS]].map(([from, to]) => ({
  from,
  width: from < 0x10000 ? 1 : 2,
  text: Array.from({ length: to - from }, (_, i) => String.fromCodePoint(from + i)).join(''),
}));

/** The start and end of each range of a character class, such as `\p{L}`. */
export function boundsOf(members: string): number[] {
  const bounds = STRETCHES.flatMap(({ from, width, text }) =>
    [...text.matchAll(new RegExp(`[${members}]+`, 'gu'))]
      .flatMap(({ index, 0: { length } }) => [from + index / width, from + (index + length) / width]));
  return bounds.filter((bound, i) => bound !== bounds[i - 1] && bound !== bounds[i + 1]);
}
