const regions = ['north', 'south', 'east', 'west', 'centre'];

function order(id, customers) {
  const seed = (((id * 48271 + 11) % 2147483647) * 16807) % 2147483647;
  const customer = `customer-${seed % customers}`;
  return { id, customer, region: regions[seed % 5], day: seed % 365, cents: seed % 99991 };
}

const hash = (numbers) => numbers.reduce((total, n) => (total * 31 + n) % 1000003, 0);
const byText = (a, b) => (a === b ? 0 : a < b ? -1 : 1);

export function run(n) {
  const orders = Array.from({ length: n }, (_, id) => order(id, Math.floor(n / 10) + 1));
  const ledger = orders.toSorted((a, b) =>
    byText(a.region, b.region) || a.day - b.day || byText(a.customer, b.customer));
  const byAmount = orders.toSorted((a, b) => a.cents - b.cents);
  const groups = new Map(), perDay = new Map([[0, 0]]);
  for (const o of orders) {
    const own = groups.get(o.customer);
    if (own) own.push(o);
    else groups.set(o.customer, [o]);
  }
  const ranking = Array.from(groups, ([customer, own]) =>
    ({ customer, orders: own.length, cents: own.reduce((t, o) => t + o.cents, 0) }))
    .sort((a, b) => b.cents - a.cents || byText(a.customer, b.customer));
  for (const o of orders) perDay.set(o.day, (perDay.get(o.day) ?? 0) + o.cents);
  return `${hash(ledger.map((o) => o.id))} ${hash(byAmount.map((o) => o.id))} ` +
    `${hash(ranking.map((s) => s.orders))} ${hash([...perDay.values()])}`;
}
