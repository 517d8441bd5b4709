const TIME_STEP = 0.01;

const bodyAt = (x, z, vy, mass) => ({ x, y: 0, z, vx: 0, vy, vz: 0, mass });
const planet = (n) => bodyAt(5 * n, n / 10, Math.sqrt(8 / n), 0.04 / n);

function advance(bodies) {
  for (const body of bodies) {
    for (const other of bodies) {
      if (other === body) continue;
      const dx = other.x - body.x, dy = other.y - body.y, dz = other.z - body.z;
      const distance2 = dx * dx + dy * dy + dz * dz;
      const pull = (other.mass * TIME_STEP) / (distance2 * Math.sqrt(distance2));
      body.vx += dx * pull;
      body.vy += dy * pull;
      body.vz += dz * pull;
    }
  }
  for (const body of bodies) {
    body.x += body.vx * TIME_STEP;
    body.y += body.vy * TIME_STEP;
    body.z += body.vz * TIME_STEP;
  }
}

export function run(steps) {
  const bodies = [bodyAt(0, 0, 0, 40), ...[1, 2, 3, 4].map(planet)];
  for (let step = 0; step < steps; step++) advance(bodies);
  return bodies.reduce((energy, { vx, vy, vz, mass }) => energy + (mass * (vx * vx + vy * vy + vz * vz)) / 2, 0);
}
