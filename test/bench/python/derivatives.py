"""A term is an int, 'x', or a tuple of an operator and its operands."""


def add(f, g):
    if type(f) is int and type(g) is int:
        return f + g
    return g if f == 0 else f if g == 0 else ('sum', f, g)


def multiply(f, g):
    if type(f) is int and type(g) is int:
        return f * g
    return f if f == 0 or g == 1 else g if g == 0 or f == 1 else ('product', f, g)


def derive(term):
    match term:
        case ('sum', f, g):
            return add(derive(f), derive(g))
        case ('product', f, g):
            return add(multiply(derive(f), g), multiply(f, derive(g)))
        case ('power', f, g):
            return multiply(term, derive(multiply(g, ('logarithm', f))))
        case ('logarithm', f):
            return multiply(derive(f), ('power', f, -1))
        case 'x':
            return 1
    return 0


def count(term):
    match term:
        case (_, f, g):
            return 1 + count(f) + count(g)
        case (_, f):
            return 1 + count(f)
    return 1


def run(rounds):
    total = 0
    for n in range(rounds):
        term = ('power', 'x', add('x', n))
        for _ in range(7):
            term = derive(term)
        total += count(term)
    return total
