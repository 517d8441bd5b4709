import math


# The heap is written out, not taken from heapq, to keep the algorithm the same.
def push(a, entry):
    i = len(a)
    a.append(entry)
    while i > 0:
        parent = (i - 1) // 2
        if a[parent][0] <= a[i][0]: break
        a[i], a[parent] = a[parent], a[i]
        i = parent


def pop(a):
    top, last = a[0], a.pop()
    if a:
        a[0], i = last, 0
        while (left := 2 * i + 1) < len(a):
            child = left + 1 if left + 1 < len(a) and a[left + 1][0] < a[left][0] else left
            if a[i][0] <= a[child][0]: break
            a[i], a[child] = a[child], a[i]
            i = child
    return top


def weight(x, y):
    return (x * x * 7 + y * 13 + x * y) % 9 + 1


def run(n):
    side, best, heap = math.isqrt(n), {(0, 0): 0}, [(0, (0, 0))]
    while heap:
        reached, at = pop(heap)
        if reached > best[at]: continue
        x, y = at
        for point in ((x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)):
            a, b = point
            if 0 <= a < side and 0 <= b < side:
                cost = reached + weight(a, b)
                if cost < best.get(point, math.inf):
                    best[point] = cost
                    push(heap, (cost, point))
    return f'{len(best)} {sum(best.values())}'
