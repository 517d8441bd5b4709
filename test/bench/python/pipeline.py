def score(items):
    grown = [x * 3 + 1 for x in items]
    kept = [x for x in grown if x % 4 != 0]
    return sum([x % 1000 for x in kept])


def run(rounds):
    return sum(score(range(start, start + 10_000)) for start in range(rounds))
