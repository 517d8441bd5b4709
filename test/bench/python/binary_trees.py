def make(depth):
    return None if depth < 0 else (make(depth - 1), make(depth - 1))


def count(tree):
    return 0 if tree is None else 1 + count(tree[0]) + count(tree[1])


def run(deepest):
    long_lived = make(deepest)
    nodes = 0
    for depth in range(4, deepest + 1, 2):
        nodes += sum(count(make(depth)) for _ in range(1 << (deepest - depth + 4)))
    return nodes + count(long_lived)
