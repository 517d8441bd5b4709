from math import sqrt

TIME_STEP = 0.01


class Body:
    __slots__ = 'x', 'y', 'z', 'vx', 'vy', 'vz', 'mass'

    def __init__(self, x, z, vy, mass):
        self.x, self.y, self.z, self.vx, self.vy, self.vz, self.mass = x, 0.0, z, 0.0, vy, 0.0, mass


def advance(bodies):
    for body in bodies:
        for other in bodies:
            if other is body:
                continue
            dx, dy, dz = other.x - body.x, other.y - body.y, other.z - body.z
            distance2 = dx * dx + dy * dy + dz * dz
            pull = other.mass * TIME_STEP / (distance2 * sqrt(distance2))
            body.vx += dx * pull
            body.vy += dy * pull
            body.vz += dz * pull
    for body in bodies:
        body.x += body.vx * TIME_STEP
        body.y += body.vy * TIME_STEP
        body.z += body.vz * TIME_STEP


def run(steps):
    bodies = [Body(0.0, 0.0, 0.0, 40.0)] + [Body(5.0 * n, n / 10, sqrt(8 / n), 0.04 / n) for n in range(1, 5)]
    for _ in range(steps):
        advance(bodies)
    # From Python 3.12 on, `sum` rounds floats differently from the other languages.
    energy = 0.0
    for b in bodies:
        energy += b.mass * (b.vx * b.vx + b.vy * b.vy + b.vz * b.vz) / 2
    return energy
