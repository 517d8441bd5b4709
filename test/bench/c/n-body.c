#include "bench.h"

enum { COUNT = 5 };
static const double TIME_STEP = 0.01;
typedef struct { double x, y, z, vx, vy, vz, mass; } Body;

STEP void advance(Body *bodies) {
  for (Body *body = bodies; body < bodies + COUNT; body++) {
    for (Body *other = bodies; other < bodies + COUNT; other++) {
      if (other == body) continue;
      double dx = other->x - body->x, dy = other->y - body->y, dz = other->z - body->z;
      double distance2 = dx * dx + dy * dy + dz * dz;
      double pull = other->mass * TIME_STEP / (distance2 * sqrt(distance2));
      body->vx += dx * pull;
      body->vy += dy * pull;
      body->vz += dz * pull;
    }
  }
  for (Body *body = bodies; body < bodies + COUNT; body++) {
    body->x += body->vx * TIME_STEP;
    body->y += body->vy * TIME_STEP;
    body->z += body->vz * TIME_STEP;
  }
}

double run(int steps) {
  Body bodies[COUNT] = {{.mass = 40}};
  for (int n = 1; n < COUNT; n++) bodies[n] = (Body){.x = 5 * n, .z = n / 10.0, .vy = sqrt(8.0 / n), .mass = 0.04 / n};
  while (steps-- > 0) advance(bodies);
  double energy = 0;
  for (Body *b = bodies; b < bodies + COUNT; b++) {
    energy += b->mass * (b->vx * b->vx + b->vy * b->vy + b->vz * b->vz) / 2;
  }
  return energy;
}
