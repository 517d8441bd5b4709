import math


def run(n):
    side = math.isqrt(n)
    items = [(i * 37 % 41 + 3, i * i % 97 + 1) for i in range(side)]
    table = [[0] * (side + 1) for _ in range(side + 1)]
    for i, (weight, value) in enumerate(items):
        for room in range(side + 1):
            without = table[i][room]
            table[i + 1][room] = without if weight > room else max(without, table[i][room - weight] + value)
    chosen, room = 0, side
    for i in range(side, 0, -1):
        if table[i][room] != table[i - 1][room]:
            chosen += i
            room -= items[i - 1][0]
    return f'{table[side][side]} {chosen}'
