#include "bench.h"

typedef struct { int at[16]; } Order;

static void swap(Order *items, int i, int j) {
  int first = items->at[i];
  items->at[i] = items->at[j];
  items->at[j] = first;
}

static int flips(Order items) {
  int count = 0;
  for (; items.at[0] != 0; count++) {
    for (int low = 0, high = items.at[0]; low < high; low++, high--) swap(&items, low, high);
  }
  return count;
}

static int total_flips(Order *items, int size, int fixed) {
  if (fixed == size - 1) return flips(*items);
  int total = 0;
  for (int i = fixed; i < size; i++) {
    swap(items, fixed, i);
    total += total_flips(items, size, fixed + 1);
    swap(items, fixed, i);
  }
  return total;
}

double run(int size) {
  Order items;
  for (int i = 0; i < size; i++) items.at[i] = i;
  return total_flips(&items, size, 0);
}
