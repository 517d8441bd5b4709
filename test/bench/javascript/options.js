const STEPS = 50, RATE = 0.03;

export function run(n) {
  let seed = 1, payoff = 0;
  const next = () => (seed = (seed * 48271) % 2147483647);
  for (let path = 0; path < n; path++) {
    let price = 100, total = 0;
    for (let step = 0; step < STEPS; step++) {
      const normal = Math.sqrt(-2 * Math.log(next() / 2147483647)) * Math.cos((2 * Math.PI * next()) / 2147483647);
      const dt = 1 / STEPS;
      const volatility = 0.2 * Math.pow(price / 100, -0.3) * (1 + 0.1 * Math.sin(2 * Math.PI * step * dt));
      price *= Math.exp((RATE - volatility ** 2 / 2) * dt + volatility * Math.sqrt(dt) * normal);
      total += price;
    }
    payoff += Math.max(total / STEPS - 100, 0);
  }
  return ((Math.exp(-RATE) * payoff) / Math.max(n, 1)).toFixed(6);
}
