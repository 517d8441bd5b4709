class Forest:
    def __init__(self, n):
        self.parent, self.size, self.groups = list(range(n)), [1] * n, n

    def find(self, node):
        above = self.parent[node]
        if above == node: return node
        root = self.parent[node] = self.find(above)
        return root

    def union(self, a, b):
        root_a, root_b = self.find(a), self.find(b)
        if root_a == root_b: return
        small, large = (root_a, root_b) if self.size[root_a] < self.size[root_b] else (root_b, root_a)
        self.parent[small] = large
        self.size[large] += self.size[small]
        self.groups -= 1


def run(n):
    forest, seed = Forest(n), 1
    for _ in range(2 * n):
        a = seed * 48271 % 2147483647
        seed = a * 48271 % 2147483647
        forest.union(a % n, seed % n)
    return f'{forest.groups} {max(forest.size, default=0)}'
