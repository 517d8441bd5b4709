class Forest {
  constructor(n) {
    this.parent = new Int32Array(n).map((_, i) => i);
    this.size = new Int32Array(n).fill(1);
    this.groups = n;
  }
  find(node) {
    const above = this.parent[node];
    return above === node ? node : (this.parent[node] = this.find(above));
  }
  union(a, b) {
    const rootA = this.find(a), rootB = this.find(b);
    if (rootA === rootB) return;
    const [small, large] = this.size[rootA] < this.size[rootB] ? [rootA, rootB] : [rootB, rootA];
    this.parent[small] = large;
    this.size[large] += this.size[small];
    this.groups--;
  }
}

export function run(n) {
  const forest = new Forest(n);
  let seed = 1;
  const next = () => (seed = (seed * 48271) % 2147483647);
  for (let i = 0; i < 2 * n; i++) forest.union(next() % n, next() % n);
  return `${forest.groups} ${forest.size.reduce((a, b) => Math.max(a, b), 0)}`;
}
