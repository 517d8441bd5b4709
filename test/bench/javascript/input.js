/** `count` whole numbers below `limit`, from Lehmer's generator. */
export function randoms(count, limit, seed) {
  const made = [];
  while (made.length < count) {
    seed = (seed * 48271) % 2147483647;
    made.push((seed % limit) | 0);
  }
  return made;
}
