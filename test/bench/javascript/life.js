const offsets = [[-1, -1], [-1, 0], [-1, 1], [0, -1], [0, 1], [1, -1], [1, 0], [1, 1]].map(([dr, dc]) => ({ dr, dc }));

function neighbours(grid, row, column) {
  const height = grid.length, width = grid[0].length;
  let count = 0;
  for (const { dr, dc } of offsets) count += grid[(row + dr + height) % height][(column + dc + width) % width];
  return count;
}

const step = (grid) => grid.map((cells, row) => cells.map((cell, column) => {
  const around = neighbours(grid, row, column);
  return around === 3 || (around === 2 && cell === 1) ? 1 : 0;
}));

export function run(n) {
  let grid = Array.from({ length: 64 }, (_, r) =>
    Array.from({ length: 64 }, (_, c) => ((r * r * 31 + c * c * c * 17 + r * c) % 101 < 35 ? 1 : 0)));
  for (let i = 0; i < n; i++) grid = step(grid);
  return grid.flat().reduce((hash, cell) => (hash * 3 + cell) % 1000003, 0);
}
