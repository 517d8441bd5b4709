from collections import defaultdict, namedtuple

Order = namedtuple('Order', 'id customer region day cents')
Summary = namedtuple('Summary', 'customer orders cents')
REGIONS = ['north', 'south', 'east', 'west', 'centre']


def order(id, customers):
    seed = (id * 48271 + 11) % 2147483647 * 16807 % 2147483647
    return Order(id, f'customer-{seed % customers}', REGIONS[seed % 5], seed % 365, seed % 99991)


def digest(numbers):
    total = 0
    for n in numbers:
        total = (total * 31 + n) % 1000003
    return total


def run(n):
    orders = [order(id, n // 10 + 1) for id in range(n)]
    ledger = sorted(orders, key=lambda o: (o.region, o.day, o.customer))
    by_amount = sorted(orders, key=lambda o: o.cents)
    groups, per_day = defaultdict(list), defaultdict(int, {0: 0})
    for o in orders:
        groups[o.customer].append(o)
    ranking = sorted((Summary(customer, len(own), sum(o.cents for o in own)) for customer, own in groups.items()),
                     key=lambda s: (-s.cents, s.customer))
    for o in orders:
        per_day[o.day] += o.cents
    return f'{digest(o.id for o in ledger)} {digest(o.id for o in by_amount)} {digest(s.orders for s in ranking)} {digest(per_day.values())}'
