import { randoms } from './input';

class Node {
  isRed: bool = true;
  left: Node | null = null;
  right: Node | null = null;
  constructor(public key: i32) {}
}

function rebuild(low: Node, middle: Node, high: Node, b: Node | null, c: Node | null): Node {
  low.right = b;
  high.left = c;
  middle.left = low;
  middle.right = high;
  low.isRed = high.isRed = false;
  middle.isRed = true;
  return middle;
}

function place(node: Node | null, key: i32): Node {
  if (!node) return new Node(key);
  if (key < node.key) {
    const child = place(node.left, key);
    node.left = child;
    if (node.isRed || !child.isRed) return node;
    const left = child.left, right = child.right;
    if (left && left.isRed) return rebuild(left, child, node, left.right, right);
    if (right && right.isRed) return rebuild(child, right, node, right.left, right.right);
  } else if (key > node.key) {
    const child = place(node.right, key);
    node.right = child;
    if (node.isRed || !child.isRed) return node;
    const left = child.left, right = child.right;
    if (left && left.isRed) return rebuild(node, left, child, left.left, left.right);
    if (right && right.isRed) return rebuild(node, child, right, left, right.left);
  }
  return node;
}

function totalDepth(node: Node | null, depth: i32): i32 {
  return node ? depth + totalDepth(node.left, depth + 1) + totalDepth(node.right, depth + 1) : 0;
}

export function run(size: i32): i32 {
  const keys = randoms(size, 1_000_000, 1);
  let root: Node | null = null;
  for (let i = 0; i < size; i++) {
    root = place(root, keys[i]);
    root.isRed = false;
  }
  return totalDepth(root, 1);
}
