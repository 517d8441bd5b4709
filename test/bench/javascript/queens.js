function isSafe(placed, row, column) {
  for (let distance = 1; distance <= row; distance++) {
    const queen = placed[row - distance];
    if (queen === column || Math.abs(queen - column) === distance) return false;
  }
  return true;
}

function solutions(placed, row) {
  if (row === placed.length) return 1;
  let total = 0;
  for (let column = 0; column < placed.length; column++) {
    if (!isSafe(placed, row, column)) continue;
    placed[row] = column;
    total += solutions(placed, row + 1);
  }
  return total;
}

export function run(size) {
  return solutions(new Int32Array(size), 0);
}
