const TIME_STEP = 0.01;

class Body {
  y: f64 = 0;
  vx: f64 = 0;
  vz: f64 = 0;
  constructor(public x: f64, public z: f64, public vy: f64, public mass: f64) {}
}

function planet(n: f64): Body {
  return new Body(5 * n, n / 10, Math.sqrt(8 / n), 0.04 / n);
}

// Exporting it keeps it from being inlined into `run`, which Node would never optimise.
export function advance(bodies: StaticArray<Body>): void {
  const count = bodies.length;
  for (let i = 0; i < count; i++) {
    const body = unchecked(bodies[i]);
    for (let j = 0; j < count; j++) {
      if (i === j) continue;
      const other = unchecked(bodies[j]);
      const dx = other.x - body.x, dy = other.y - body.y, dz = other.z - body.z;
      const distance2 = dx * dx + dy * dy + dz * dz;
      const pull = (other.mass * TIME_STEP) / (distance2 * Math.sqrt(distance2));
      body.vx += dx * pull;
      body.vy += dy * pull;
      body.vz += dz * pull;
    }
  }
  for (let i = 0; i < count; i++) {
    const body = unchecked(bodies[i]);
    body.x += body.vx * TIME_STEP;
    body.y += body.vy * TIME_STEP;
    body.z += body.vz * TIME_STEP;
  }
}

export function run(steps: i32): f64 {
  const bodies: StaticArray<Body> = [new Body(0, 0, 0, 40), planet(1), planet(2), planet(3), planet(4)];
  for (let step = 0; step < steps; step++) advance(bodies);
  return bodies.reduce<f64>((energy, b) => energy + (b.mass * (b.vx * b.vx + b.vy * b.vy + b.vz * b.vz)) / 2, 0);
}
