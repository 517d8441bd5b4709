class Vec {
  constructor(x, y, z) { this.x = x; this.y = y; this.z = z; }
  add(b) { return new Vec(this.x + b.x, this.y + b.y, this.z + b.z); }
  sub(b) { return new Vec(this.x - b.x, this.y - b.y, this.z - b.z); }
  scale(k) { return new Vec(this.x * k, this.y * k, this.z * k); }
  dot(b) { return this.x * b.x + this.y * b.y + this.z * b.z; }
  unit() { return this.scale(1 / Math.sqrt(this.dot(this))); }
}

const light = new Vec(5, 10, -2);
const scene = [{ centre: new Vec(0, -1001, 0), radius: 1000, colour: new Vec(0.8, 0.8, 0.8), shine: 0.2 }];
for (let i = 0; i < 8; i++) {
  const centre = new Vec((i % 4) * 2 - 3, Math.floor(i / 4) * 2, 6 + (i % 3));
  scene.push({ centre, radius: 0.9, colour: new Vec(i / 8, 0.5, 1 - i / 8), shine: 0.5 });
}

function intersect(ray, sphere) {
  const offset = sphere.centre.sub(ray.origin), along = offset.dot(ray.direction);
  const square = along * along - offset.dot(offset) + sphere.radius * sphere.radius;
  if (square < 0) return null;
  const distance = along - Math.sqrt(square);
  return distance > 0.0001 ? distance : null;
}

function nearest(ray) {
  let hit = null;
  for (const sphere of scene) {
    const distance = intersect(ray, sphere);
    if (distance !== null && (hit === null || distance < hit.distance)) hit = { distance, sphere };
  }
  return hit;
}

function trace(ray, depth) {
  const hit = nearest(ray);
  if (hit === null) return new Vec(0.2, 0.3, 0.5);
  const { distance, sphere } = hit;
  const point = ray.origin.add(ray.direction.scale(distance)), normal = point.sub(sphere.centre).unit();
  const toLight = { origin: point, direction: light.sub(point).unit() };
  const shadowed = scene.some((other) => intersect(toLight, other) !== null);
  const colour = sphere.colour.scale(0.1 + (shadowed ? 0 : Math.max(0, normal.dot(toLight.direction))));
  if (depth === 0) return colour;
  const bounce = ray.direction.sub(normal.scale(2 * ray.direction.dot(normal)));
  return colour.add(trace({ origin: point, direction: bounce }, depth - 1).scale(sphere.shine));
}

export function run(n) {
  const side = Math.floor(Math.sqrt(n));
  let total = 0;
  for (let y = 0; y < side; y++) {
    for (let x = 0; x < side; x++) {
      const direction = new Vec(x / side - 0.5, 0.5 - y / side, 1).unit();
      const colour = trace({ origin: new Vec(0, 1, -1), direction }, 3);
      total += Math.floor(255 * (colour.x + colour.y + colour.z));
    }
  }
  return total;
}
