function escapeTime(cx, cy) {
  let x = 0, y = 0, count = 0;
  for (; count < 100 && x * x + y * y <= 4; count++) {
    const nextX = x * x - y * y + cx;
    y = 2 * x * y + cy;
    x = nextX;
  }
  return count;
}

export function run(size) {
  let total = 0;
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) total += escapeTime((2 * column) / size - 1.5, (2 * row) / size - 1);
  }
  return total;
}
