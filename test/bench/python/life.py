OFFSETS = [(-1, -1), (-1, 0), (-1, 1), (0, -1), (0, 1), (1, -1), (1, 0), (1, 1)]


def neighbours(grid, row, column):
    height, width = len(grid), len(grid[0])
    return sum(grid[(row + dr + height) % height][(column + dc + width) % width] for dr, dc in OFFSETS)


def fate(cell, around):
    return 1 if around == 3 or (around == 2 and cell == 1) else 0


def run(n):
    grid = [[1 if (r * r * 31 + c * c * c * 17 + r * c) % 101 < 35 else 0 for c in range(64)] for r in range(64)]
    for _ in range(n):
        grid = [[fate(cell, neighbours(grid, r, c)) for c, cell in enumerate(cells)] for r, cells in enumerate(grid)]
    total = 0
    for cells in grid:
        for cell in cells:
            total = (total * 3 + cell) % 1000003
    return total
