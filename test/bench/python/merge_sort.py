from inputs import randoms


def sort(items):
    half = len(items) // 2
    if half == 0:
        return items
    left, right = sort(items[:half]), sort(items[half:])
    merged, i, j = [], 0, 0
    while i < half and j < len(right):
        if left[i] <= right[j]:
            merged.append(left[i])
            i += 1
        else:
            merged.append(right[j])
            j += 1
    return merged + left[i:] + right[j:]


def run(size):
    checksum = 0
    for x in sort(randoms(size, 1_000_000, 1)):
        checksum = (checksum * 31 + x) % 1_000_003
    return checksum
