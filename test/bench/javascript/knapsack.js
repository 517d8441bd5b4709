export function run(n) {
  const side = Math.floor(Math.sqrt(n));
  const items = Array.from({ length: side }, (_, i) => ({ weight: ((i * 37) % 41) + 3, value: ((i * i) % 97) + 1 }));
  const table = Array.from({ length: side + 1 }, () => new Array(side + 1).fill(0));
  items.forEach((item, i) => {
    for (let room = 0; room <= side; room++) {
      const without = table[i][room];
      table[i + 1][room] = item.weight > room ? without : Math.max(without, table[i][room - item.weight] + item.value);
    }
  });
  let chosen = 0;
  for (let i = side, room = side; i > 0; i--) {
    if (table[i][room] === table[i - 1][room]) continue;
    chosen += i;
    room -= items[i - 1].weight;
  }
  return `${table[side][side]} ${chosen}`;
}
