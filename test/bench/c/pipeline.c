#include "bench.h"

STEP int score(int from, int to) {
  int total = 0;
  for (int x = from; x < to; x++) {
    int grown = x * 3 + 1;
    if (grown % 4 != 0) total += grown % 1000;
  }
  return total;
}

double run(int rounds) {
  double total = 0;
  for (int round = 0; round < rounds; round++) total += score(round, round + 10000);
  return total;
}
