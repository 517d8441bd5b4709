class Heap {
  items = [];
  push(entry) {
    const a = this.items;
    for (let i = a.push(entry) - 1; i > 0; ) {
      const parent = (i - 1) >> 1;
      if (a[parent].cost <= a[i].cost) break;
      [a[i], a[parent]] = [a[parent], a[i]];
      i = parent;
    }
  }
  pop() {
    const a = this.items, top = a[0], last = a.pop();
    if (a.length === 0) return top;
    a[0] = last;
    for (let i = 0, left; (left = 2 * i + 1) < a.length; ) {
      const child = left + 1 < a.length && a[left + 1].cost < a[left].cost ? left + 1 : left;
      if (a[i].cost <= a[child].cost) break;
      [a[i], a[child]] = [a[child], a[i]];
      i = child;
    }
    return top;
  }
}

const weight = (x, y) => ((x * x * 7 + y * 13 + x * y) % 9) + 1;

// JavaScript has no tuple keys, so a point is packed into one number.
export function run(n) {
  const side = Math.floor(Math.sqrt(n)), best = new Map([[0, 0]]), heap = new Heap();
  heap.push({ cost: 0, x: 0, y: 0 });
  for (let entry; (entry = heap.pop()); ) {
    const { x, y } = entry;
    if (entry.cost > best.get(x * side + y)) continue;
    for (const [a, b] of [[x + 1, y], [x - 1, y], [x, y + 1], [x, y - 1]]) {
      if (a < 0 || b < 0 || a >= side || b >= side) continue;
      const cost = entry.cost + weight(a, b), key = a * side + b;
      if (cost < (best.get(key) ?? Infinity)) {
        best.set(key, cost);
        heap.push({ cost, x: a, y: b });
      }
    }
  }
  let total = 0;
  for (const cost of best.values()) total += cost;
  return `${best.size} ${total}`;
}
