function range(from, to) {
  const items = new Array(to - from);
  for (let i = from; i < to; i++) items[i - from] = i;
  return items;
}

const score = (items) =>
  items
    .map((x) => x * 3 + 1)
    .filter((x) => x % 4 !== 0)
    .map((x) => x % 1000)
    .reduce((total, x) => total + x, 0);

export function run(rounds) {
  let total = 0;
  for (let round = 0; round < rounds; round++) total += score(range(round, round + 10_000));
  return total;
}
