/** `count` whole numbers below `limit`, from Lehmer's generator. */
export function randoms(count: i32, limit: i32, seed: u64): StaticArray<i32> {
  const made = new StaticArray<i32>(count);
  for (let i = 0; i < count; i++) {
    seed = (seed * 48271) % 2147483647;
    made[i] = i32(seed) % limit;
  }
  return made;
}

export function range(count: i32): StaticArray<i32> {
  const items = new StaticArray<i32>(count);
  for (let i = 0; i < count; i++) items[i] = i;
  return items;
}
