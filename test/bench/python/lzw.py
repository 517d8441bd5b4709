LIMIT = 65536
ALPHABET = [chr(i) for i in range(128)]
WORDS = 'the of and a to in is you that it he was for on are as with his they at be this have from or one had by word but not'.split()


def sample(n):
    seed = 1
    return ' '.join([WORDS[(seed := seed * 48271 % 2147483647) % 31] for _ in range(n)])


def compress(text):
    table, codes, current = {char: i for i, char in enumerate(ALPHABET)}, [], ''
    for char in text:
        longer = current + char
        if longer in table:
            current = longer
            continue
        codes.append(table[current])
        if len(table) < LIMIT: table[longer] = len(table)
        current = char
    if current: codes.append(table[current])
    return codes


def expand(codes):
    if not codes: return ''
    table = list(ALPHABET)
    previous = table[codes[0]]
    parts = [previous]
    for code in codes[1:]:
        entry = table[code] if code < len(table) else previous + previous[0]
        if len(table) < LIMIT: table.append(previous + entry[0])
        parts.append(entry)
        previous = entry
    return ''.join(parts)


def run(n):
    text = sample(n)
    codes = compress(text)
    return f"{len(codes)} {sum(codes)} {'same' if expand(codes) == text else 'different'}"
