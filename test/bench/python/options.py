import math

STEPS, RATE = 50, 0.03


def run(n):
    seed, payoff = 1, 0
    for _ in range(n):
        price, total = 100, 0
        for step in range(STEPS):
            a = seed * 48271 % 2147483647
            seed = a * 48271 % 2147483647
            normal = math.sqrt(-2 * math.log(a / 2147483647)) * math.cos(2 * math.pi * seed / 2147483647)
            dt = 1 / STEPS
            volatility = 0.2 * math.pow(price / 100, -0.3) * (1 + 0.1 * math.sin(2 * math.pi * step * dt))
            price *= math.exp((RATE - volatility ** 2 / 2) * dt + volatility * math.sqrt(dt) * normal)
            total += price
        payoff += max(total / STEPS - 100, 0)
    return f'{math.exp(-RATE) * payoff / max(n, 1):.6f}'
