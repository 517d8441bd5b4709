import math

MASK = 0xFFFFFFFF
PRIMES = [n for n in range(2, 312) if all(n % d for d in range(2, n))]
CONSTANTS = [int(math.cbrt(p) % 1 * 2 ** 32) for p in PRIMES]


def rotate(x, places):
    return (x >> places | x << 32 - places) & MASK


def compress(state, block):
    w = [int.from_bytes(block[i:i + 4], 'big') for i in range(0, 64, 4)]
    for i in range(16, 64):
        s0 = rotate(w[i - 15], 7) ^ rotate(w[i - 15], 18) ^ w[i - 15] >> 3
        s1 = rotate(w[i - 2], 17) ^ rotate(w[i - 2], 19) ^ w[i - 2] >> 10
        w.append(w[i - 16] + s0 + w[i - 7] + s1 & MASK)
    a, b, c, d, e, f, g, h = state
    for constant, word in zip(CONSTANTS, w):
        t1 = h + (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) + (e & f ^ ~e & g) + constant + word
        t2 = (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + (a & b ^ a & c ^ b & c)
        a, b, c, d, e, f, g, h = t1 + t2 & MASK, a, b, c, d + t1 & MASK, e, f, g
    return [x + y & MASK for x, y in zip(state, (a, b, c, d, e, f, g, h))]


def run(n):
    data = bytes((i * 31 + 7) % 251 for i in range(n)) + b'\x80' + bytes((119 - n % 64) % 64) + (n * 8).to_bytes(8, 'big')
    state = [int(math.sqrt(p) % 1 * 2 ** 32) for p in PRIMES[:8]]
    for at in range(0, len(data), 64):
        state = compress(state, data[at:at + 64])
    return ' '.join(map(str, state))
