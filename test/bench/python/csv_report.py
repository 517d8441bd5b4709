NAMES = ['bolt', 'washer', '"nut, hex"', 'spring', '"pin, split"', 'bracket', 'hinge']


def write(n):
    return ''.join(f'{i},{NAMES[i % 7]},{i * 7 % 50 + 1},{i * 7919 % 100000 / 100:g}\n' for i in range(n))


def parse(text):
    rows, row, field, quoted = [], [], '', False
    for char in text:
        if char == '"': quoted = not quoted
        elif char == ',' and not quoted: row.append(field); field = ''
        elif char == '\n' and not quoted: row.append(field); rows.append(row); row, field = [], ''
        else: field += char
    return rows


def run(n):
    report = ''.join(f'{id:>8} {name.upper():.<12} {float(count) * float(price):.2f}\n' for id, name, count, price in parse(write(n)))
    total = 0
    for char in report:
        total = (total * 31 + ord(char)) % 1000003
    return f'{len(report)} {total}'
