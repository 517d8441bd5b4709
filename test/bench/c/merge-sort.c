#include "bench.h"

static void sort(int *items, int *scratch, int size) {
  int half = size / 2;
  if (half == 0) return;
  sort(items, scratch, half);
  sort(items + half, scratch, size - half);
  for (int i = 0; i < half; i++) scratch[i] = items[i];
  for (int left = 0, right = half; left < half;) {
    int *next = items + left + right - half;
    *next = right == size || scratch[left] <= items[right] ? scratch[left++] : items[right++];
  }
}

double run(int size) {
  int *items = randoms(size, 1000000, 1), hash = 0;
  sort(items, malloc(size * sizeof *items), size);
  for (int i = 0; i < size; i++) hash = (hash * 31 + items[i]) % 1000003;
  return hash;
}
