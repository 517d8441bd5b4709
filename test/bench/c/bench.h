#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

__attribute__((export_name("run"))) double run(int size);

/* `count` whole numbers below `limit`, from Lehmer's generator. */
static inline int *randoms(int count, int limit, uint64_t seed) {
  int *made = malloc(count * sizeof *made);
  for (int i = 0; i < count; i++) {
    seed = seed * 48271 % 2147483647;
    made[i] = (int)seed % limit;
  }
  return made;
}

/* Node optimises a function only between calls, so the body of a long loop stays a function of its own. */
#define STEP static __attribute__((noinline))
