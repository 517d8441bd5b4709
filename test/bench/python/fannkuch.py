def flips(items):
    count = 0
    while top := items[0]:
        items[:top + 1] = items[top::-1]
        count += 1
    return count


def total_flips(items, fixed):
    if fixed == len(items) - 1:
        return flips(items[:])
    total = 0
    for i in range(fixed, len(items)):
        items[fixed], items[i] = items[i], items[fixed]
        total += total_flips(items, fixed + 1)
        items[fixed], items[i] = items[i], items[fixed]
    return total


def run(size):
    return total_flips(list(range(size)), 0)
