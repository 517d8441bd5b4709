function range(from: i32, to: i32): i32[] {
  const items = new Array<i32>(to - from);
  for (let i = from; i < to; i++) unchecked((items[i - from] = i));
  return items;
}

// Exporting it keeps it from being inlined into `run`, which Node would never optimise.
export function score(items: i32[]): i32 {
  return items
    .map<i32>((x) => x * 3 + 1)
    .filter((x) => x % 4 !== 0)
    .map<i32>((x) => x % 1000)
    .reduce<i32>((total, x) => total + x, 0);
}

export function run(rounds: i32): f64 {
  let total = 0.0;
  for (let round = 0; round < rounds; round++) total += score(range(round, round + 10_000));
  return total;
}
