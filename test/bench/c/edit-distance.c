#include "bench.h"

static int min(int a, int b) { return a < b ? a : b; }

STEP void advance(int *row, int letter, const int *target, int size) {
  int diagonal = row[0]++;
  for (int j = 1; j <= size; j++) {
    int replaced = diagonal + (letter != target[j - 1]);
    diagonal = row[j];
    row[j] = min(replaced, min(diagonal, row[j - 1]) + 1);
  }
}

double run(int size) {
  int *source = randoms(size, 4, 1), *target = randoms(size, 4, 2), *row = malloc((size + 1) * sizeof *row);
  for (int j = 0; j <= size; j++) row[j] = j;
  for (int i = 0; i < size; i++) advance(row, source[i], target, size);
  return row[size];
}
