from collections import Counter

from inputs import randoms


def spell(n):
    return chr(97 + n % 26) + ('' if n < 26 else spell(n // 26))


def run(size):
    vocabulary = [spell(n * 7919) for n in range(5000)]
    text = ' '.join([vocabulary[n] for n in randoms(size, 5000, 1)])
    return sum(n * n for n in Counter(text.split(' ')).values())
