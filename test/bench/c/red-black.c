#include "bench.h"

typedef struct Node { bool is_red; int key; struct Node *left, *right; } Node;

static bool is_red(const Node *node) { return node && node->is_red; }

static Node *rebuild(Node *low, Node *middle, Node *high, Node *b, Node *c) {
  low->right = b;
  high->left = c;
  low->is_red = high->is_red = false;
  *middle = (Node){true, middle->key, low, high};
  return middle;
}

static Node *place(Node *node, int key) {
  if (!node) {
    node = malloc(sizeof *node);
    *node = (Node){true, key, NULL, NULL};
  } else if (key < node->key) {
    Node *child = node->left = place(node->left, key);
    if (node->is_red || !child->is_red) return node;
    if (is_red(child->left)) return rebuild(child->left, child, node, child->left->right, child->right);
    if (is_red(child->right)) return rebuild(child, child->right, node, child->right->left, child->right->right);
  } else if (key > node->key) {
    Node *child = node->right = place(node->right, key);
    if (node->is_red || !child->is_red) return node;
    if (is_red(child->left)) return rebuild(node, child->left, child, child->left->left, child->left->right);
    if (is_red(child->right)) return rebuild(node, child, child->right, child->left, child->right->left);
  }
  return node;
}

static int total_depth(const Node *node, int depth) {
  return node ? depth + total_depth(node->left, depth + 1) + total_depth(node->right, depth + 1) : 0;
}

double run(int size) {
  int *keys = randoms(size, 1000000, 1);
  Node *root = NULL;
  for (int i = 0; i < size; i++) {
    root = place(root, keys[i]);
    root->is_red = false;
  }
  return total_depth(root, 1);
}
