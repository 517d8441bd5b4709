def randoms(count, limit, seed):
    """`count` whole numbers below `limit`, from Lehmer's generator."""
    made = []
    for _ in range(count):
        seed = seed * 48271 % 2147483647
        made.append(seed % limit)
    return made
