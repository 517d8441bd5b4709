def escape_time(cx, cy):
    x = y = 0.0
    for count in range(100):
        if x * x + y * y > 4.0:
            return count
        x, y = x * x - y * y + cx, 2.0 * x * y + cy
    return 100


def run(size):
    places = range(size)
    return sum(escape_time(2 * column / size - 1.5, 2 * row / size - 1) for row in places for column in places)
