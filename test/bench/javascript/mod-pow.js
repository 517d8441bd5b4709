/** Four bits at a time, as Theta's library does. */
function modPow(base, exponent, modulus) {
  const powers = [1n];
  for (let i = 1; i < 16; i++) powers.push((powers[i - 1] * base) % modulus);
  let result = 1n;
  for (const digit of exponent.toString(16)) {
    for (let i = 0; i < 4; i++) result = (result * result) % modulus;
    if (digit !== '0') result = (result * powers[parseInt(digit, 16)]) % modulus;
  }
  return result;
}

export function run(rounds) {
  const [exponent, modulus] = [5n ** 882n, 3n ** 1292n + 2n];
  let last = 7n ** 729n;
  for (let round = 0; round < rounds; round++) last = modPow(last, exponent, modulus);
  return `power: ${last.toString(16)}`;
}
