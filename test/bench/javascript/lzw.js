const LIMIT = 65536;
const alphabet = Array.from({ length: 128 }, (_, i) => String.fromCharCode(i));
const words = ('the of and a to in is you that it he was for on are as with his they at be this have from or one ' +
  'had by word but not').split(' ');

function sample(n) {
  let seed = 1;
  return Array.from({ length: n }, () => words[(seed = (seed * 48271) % 2147483647) % 31]).join(' ');
}

function compress(text) {
  const table = new Map(alphabet.map((char, i) => [char, i])), codes = [];
  let current = '';
  for (const char of text) {
    const longer = current + char;
    if (table.has(longer)) { current = longer; continue; }
    codes.push(table.get(current));
    if (table.size < LIMIT) table.set(longer, table.size);
    current = char;
  }
  if (current !== '') codes.push(table.get(current));
  return codes;
}

function expand(codes) {
  if (codes.length === 0) return '';
  const table = [...alphabet];
  let previous = table[codes[0]], text = previous;
  for (const code of codes.slice(1)) {
    const entry = code < table.length ? table[code] : previous + previous[0];
    if (table.length < LIMIT) table.push(previous + entry[0]);
    text += entry;
    previous = entry;
  }
  return text;
}

export function run(n) {
  const text = sample(n), codes = compress(text);
  return `${codes.length} ${codes.reduce((a, b) => a + b, 0)} ${expand(codes) === text ? 'same' : 'different'}`;
}
