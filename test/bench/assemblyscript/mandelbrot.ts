// Exporting it keeps it from being inlined into `run`, which Node would never optimise.
export function escapeTime(cx: f64, cy: f64): i32 {
  let x = 0.0, y = 0.0, count = 0;
  for (; count < 100; count++) {
    if (x * x + y * y > 4) break;
    const nextX = x * x - y * y + cx;
    y = 2 * x * y + cy;
    x = nextX;
  }
  return count;
}

export function run(size: i32): i32 {
  let total = 0;
  for (let row = 0; row < size; row++) {
    const cy = f64(2 * row) / size - 1;
    for (let column = 0; column < size; column++) total += escapeTime(f64(2 * column) / size - 1.5, cy);
  }
  return total;
}
