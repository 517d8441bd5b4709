#include "bench.h"

static double entry(int i, int j) { return 1.0 / ((i + j) * (i + j + 1) / 2 + i + 1); }

static double dot(int size, const double *a, const double *b) {
  double sum = 0;
  for (int i = 0; i < size; i++) sum += a[i] * b[i];
  return sum;
}

STEP void multiply(int size, const double *vector, double *product, bool is_transposed) {
  for (int i = 0; i < size; i++) {
    double sum = 0;
    for (int j = 0; j < size; j++) sum += (is_transposed ? entry(j, i) : entry(i, j)) * vector[j];
    product[i] = sum;
  }
}

static void step(int size, const double *vector, double *result) {
  double between[size];
  multiply(size, vector, between, false);
  multiply(size, between, result, true);
}

double run(int size) {
  double *v = malloc(2 * size * sizeof *v), *next = v + size;
  for (int i = 0; i < size; i++) v[i] = 1;
  for (int i = 0; i < 19; i++) step(size, v, v);
  step(size, v, next);
  return sqrt(dot(size, next, v) / dot(size, v, v));
}
