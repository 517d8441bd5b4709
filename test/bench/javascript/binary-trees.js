const make = (depth) => (depth < 0 ? null : { left: make(depth - 1), right: make(depth - 1) });
const count = (tree) => (tree === null ? 0 : 1 + count(tree.left) + count(tree.right));

export function run(deepest) {
  const longLived = make(deepest);
  let nodes = 0;
  for (let depth = 4; depth <= deepest; depth += 2) {
    for (let i = 1 << (deepest - depth + 4); i > 0; i--) nodes += count(make(depth));
  }
  return nodes + count(longLived);
}
