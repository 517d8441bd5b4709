from inputs import randoms


class Node:
    __slots__ = 'is_red', 'left', 'key', 'right'

    def __init__(self, key):
        self.is_red, self.left, self.key, self.right = True, None, key, None


def rebuild(low, middle, high, b, c):
    low.right, high.left, middle.left, middle.right = b, c, low, high
    low.is_red, middle.is_red, high.is_red = False, True, False
    return middle


def place(node, key):
    if node is None:
        return Node(key)
    if key < node.key:
        child = node.left = place(node.left, key)
        if child.is_red and not node.is_red:
            left, right = child.left, child.right
            if left and left.is_red:
                return rebuild(left, child, node, left.right, right)
            if right and right.is_red:
                return rebuild(child, right, node, right.left, right.right)
    elif key > node.key:
        child = node.right = place(node.right, key)
        if child.is_red and not node.is_red:
            left, right = child.left, child.right
            if left and left.is_red:
                return rebuild(node, left, child, left.left, left.right)
            if right and right.is_red:
                return rebuild(node, child, right, left, right.left)
    return node


def total_depth(node, depth):
    return 0 if node is None else depth + total_depth(node.left, depth + 1) + total_depth(node.right, depth + 1)


def run(size):
    root = None
    for key in randoms(size, 1_000_000, 1):
        root = place(root, key)
        root.is_red = False
    return total_depth(root, 1)
