class Node {
  constructor(public left: Node | null, public right: Node | null) {}
}

function make(depth: i32): Node | null {
  return depth < 0 ? null : new Node(make(depth - 1), make(depth - 1));
}

function count(tree: Node | null): i32 {
  return tree ? 1 + count(tree.left) + count(tree.right) : 0;
}

export function run(deepest: i32): i32 {
  const longLived = make(deepest);
  let nodes = 0;
  for (let depth = 4; depth <= deepest; depth += 2) {
    for (let i = 1 << (deepest - depth + 4); i > 0; i--) nodes += count(make(depth));
  }
  return nodes + count(longLived);
}
