import json


def record(n):
    return {
        'id': n,
        'name': f'user "{n}"',
        'active': n % 3 == 0,
        'scores': [n % 100, n / 4 if n % 4 else n // 4, -n],
        'address': {'city': 'Springfield', 'zip': None},
    }


def encode(value):
    return json.dumps(value, separators=(',', ':'))


def run(rounds):
    text = encode([record(n) for n in range(1, 1001)])
    for _ in range(rounds):
        text = encode([json.loads(text)])
    return len(text)
