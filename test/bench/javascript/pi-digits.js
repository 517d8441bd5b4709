export function run(count) {
  let [numerator, offset, denominator] = [1n, 0n, 1n];
  const digitAt = (x) => (numerator * x + offset) / denominator;
  let digits = '';
  for (let k = 1n; digits.length < count; k++) {
    offset = (offset + numerator * 2n) * (2n * k + 1n);
    denominator *= 2n * k + 1n;
    numerator *= k;
    if (numerator > offset) continue;
    const digit = digitAt(3n);
    if (digit !== digitAt(4n)) continue;
    digits += digit;
    offset = (offset - denominator * digit) * 10n;
    numerator *= 10n;
  }
  return `pi: ${digits}`;
}
