from math import sqrt


def entry(i, j):
    return 1 / ((i + j) * (i + j + 1) // 2 + i + 1)


def dot(a, b):
    total = 0.0
    for x, y in zip(a, b):
        total += x * y
    return total


def multiply(vector, is_transposed):
    product = []
    for i in range(len(vector)):
        total = 0.0
        for j, x in enumerate(vector):
            total += (entry(j, i) if is_transposed else entry(i, j)) * x
        product.append(total)
    return product


def step(vector):
    return multiply(multiply(vector, False), True)


def run(size):
    v = [1.0] * size
    for _ in range(19):
        v = step(v)
    return sqrt(dot(step(v), v) / dot(v, v))
