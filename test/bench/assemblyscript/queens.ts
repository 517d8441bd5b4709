function isSafe(placed: StaticArray<i32>, row: i32, column: i32): bool {
  for (let distance = 1; distance <= row; distance++) {
    const queen = unchecked(placed[row - distance]);
    if (queen === column || abs(queen - column) === distance) return false;
  }
  return true;
}

function solutions(placed: StaticArray<i32>, row: i32): i32 {
  const size = placed.length;
  if (row === size) return 1;
  let total = 0;
  for (let column = 0; column < size; column++) {
    if (!isSafe(placed, row, column)) continue;
    unchecked((placed[row] = column));
    total += solutions(placed, row + 1);
  }
  return total;
}

export function run(size: i32): i32 {
  return solutions(new StaticArray<i32>(size), 0);
}
