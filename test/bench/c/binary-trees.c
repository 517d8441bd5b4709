#include "bench.h"

typedef struct Node { struct Node *left, *right; } Node;

static Node *make(int depth) {
  if (depth < 0) return NULL;
  Node *node = malloc(sizeof *node);
  *node = (Node){make(depth - 1), make(depth - 1)};
  return node;
}

static int count_and_free(Node *tree) {
  if (!tree) return 0;
  int count = 1 + count_and_free(tree->left) + count_and_free(tree->right);
  free(tree);
  return count;
}

double run(int deepest) {
  Node *long_lived = make(deepest);
  int nodes = 0;
  for (int depth = 4; depth <= deepest; depth += 2) {
    for (int i = 1 << (deepest - depth + 4); i > 0; i--) nodes += count_and_free(make(depth));
  }
  return nodes + count_and_free(long_lived);
}
