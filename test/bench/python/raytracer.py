import math
from dataclasses import dataclass


@dataclass(slots=True)
class Vec:
    x: float
    y: float
    z: float
    def __add__(a, b): return Vec(a.x + b.x, a.y + b.y, a.z + b.z)
    def __sub__(a, b): return Vec(a.x - b.x, a.y - b.y, a.z - b.z)
    def __mul__(a, k): return Vec(a.x * k, a.y * k, a.z * k)
    def dot(a, b): return a.x * b.x + a.y * b.y + a.z * b.z
    def unit(a): return a * (1 / math.sqrt(a.dot(a)))


@dataclass(slots=True)
class Ray:
    origin: Vec
    direction: Vec


@dataclass(slots=True)
class Sphere:
    centre: Vec
    radius: float
    colour: Vec
    shine: float


light = Vec(5, 10, -2)
scene = [Sphere(Vec(0, -1001, 0), 1000, Vec(0.8, 0.8, 0.8), 0.2)] + [
    Sphere(Vec(i % 4 * 2 - 3, i // 4 * 2, 6 + i % 3), 0.9, Vec(i / 8, 0.5, 1 - i / 8), 0.5) for i in range(8)]


def intersect(ray, sphere):
    offset = sphere.centre - ray.origin
    along = offset.dot(ray.direction)
    square = along * along - offset.dot(offset) + sphere.radius * sphere.radius
    if square < 0: return None
    distance = along - math.sqrt(square)
    return distance if distance > 0.0001 else None


def trace(ray, depth):
    hits = [(distance, sphere) for sphere in scene if (distance := intersect(ray, sphere)) is not None]
    if not hits: return Vec(0.2, 0.3, 0.5)
    distance, sphere = min(hits, key=lambda hit: hit[0])
    point = ray.origin + ray.direction * distance
    normal = (point - sphere.centre).unit()
    to_light = Ray(point, (light - point).unit())
    shadowed = any(intersect(to_light, other) is not None for other in scene)
    colour = sphere.colour * (0.1 + (0 if shadowed else max(0, normal.dot(to_light.direction))))
    if depth == 0: return colour
    bounce = ray.direction - normal * (2 * ray.direction.dot(normal))
    return colour + trace(Ray(point, bounce), depth - 1) * sphere.shine


def run(n):
    side, total = math.isqrt(n), 0
    for y in range(side):
        for x in range(side):
            colour = trace(Ray(Vec(0, 1, -1), Vec(x / side - 0.5, 0.5 - y / side, 1).unit()), 3)
            total += math.floor(255 * (colour.x + colour.y + colour.z))
    return total
