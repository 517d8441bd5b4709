#include "bench.h"

static int escape_time(double cx, double cy) {
  int count = 0;
  for (double x = 0, y = 0; count < 100 && x * x + y * y <= 4; count++) {
    double next_x = x * x - y * y + cx;
    y = 2 * x * y + cy;
    x = next_x;
  }
  return count;
}

STEP int row_total(int row, int size) {
  int total = 0;
  for (int column = 0; column < size; column++) total += escape_time(2.0 * column / size - 1.5, 2.0 * row / size - 1);
  return total;
}

double run(int size) {
  int total = 0;
  for (int row = 0; row < size; row++) total += row_total(row, size);
  return total;
}
