def is_safe(placed, column):
    for distance, queen in enumerate(reversed(placed), 1):
        if queen == column or abs(queen - column) == distance:
            return False
    return True


def solutions(size, placed):
    if len(placed) == size:
        return 1
    total = 0
    for column in range(size):
        if is_safe(placed, column):
            placed.append(column)
            total += solutions(size, placed)
            placed.pop()
    return total


def run(size):
    return solutions(size, [])
