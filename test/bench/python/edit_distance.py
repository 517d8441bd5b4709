from inputs import randoms


def run(size):
    target = randoms(size, 4, 2)
    row = list(range(size + 1))
    for letter in randoms(size, 4, 1):
        above, row = row, [row[0] + 1]
        for j, other in enumerate(target):
            row.append(min(above[j] + (letter != other), above[j + 1] + 1, row[j] + 1))
    return row[size]
