#include "bench.h"

static bool is_safe(const int *placed, int row, int column) {
  for (int distance = 1; distance <= row; distance++) {
    int queen = placed[row - distance];
    if (queen == column || abs(queen - column) == distance) return false;
  }
  return true;
}

static int solutions(int *placed, int size, int row) {
  if (row == size) return 1;
  int total = 0;
  for (int column = 0; column < size; column++) {
    if (!is_safe(placed, row, column)) continue;
    placed[row] = column;
    total += solutions(placed, size, row + 1);
  }
  return total;
}

double run(int size) {
  int placed[size];
  return solutions(placed, size, 0);
}
