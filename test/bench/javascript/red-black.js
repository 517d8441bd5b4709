import { randoms } from './input.js';

const isRed = (node) => node !== null && node.isRed;

function rebuild(low, middle, high, b, c) {
  low.right = b;
  high.left = c;
  middle.left = low;
  middle.right = high;
  low.isRed = high.isRed = false;
  middle.isRed = true;
  return middle;
}

function place(node, key) {
  if (node === null) return { isRed: true, left: null, key, right: null };
  if (key < node.key) {
    const child = (node.left = place(node.left, key));
    if (node.isRed || !child.isRed) return node;
    if (isRed(child.left)) return rebuild(child.left, child, node, child.left.right, child.right);
    if (isRed(child.right)) return rebuild(child, child.right, node, child.right.left, child.right.right);
  } else if (key > node.key) {
    const child = (node.right = place(node.right, key));
    if (node.isRed || !child.isRed) return node;
    if (isRed(child.left)) return rebuild(node, child.left, child, child.left.left, child.left.right);
    if (isRed(child.right)) return rebuild(node, child, child.right, child.left, child.right.left);
  }
  return node;
}

function totalDepth(node, depth) {
  return node === null ? 0 : depth + totalDepth(node.left, depth + 1) + totalDepth(node.right, depth + 1);
}

export function run(size) {
  let root = null;
  for (const key of randoms(size, 1_000_000, 1)) {
    root = place(root, key);
    root.isRed = false;
  }
  return totalDepth(root, 1);
}
