const names = ['bolt', 'washer', '"nut, hex"', 'spring', '"pin, split"', 'bracket', 'hinge'];

const write = (n) => Array.from({ length: n }, (_, i) =>
  `${i},${names[i % 7]},${((i * 7) % 50) + 1},${((i * 7919) % 100000) / 100}\n`).join('');

function parse(text) {
  const rows = [];
  let row = [], field = '', quoted = false;
  for (const char of text) {
    if (char === '"') quoted = !quoted;
    else if (char === ',' && !quoted) { row.push(field); field = ''; }
    else if (char === '\n' && !quoted) { row.push(field); rows.push(row); row = []; field = ''; }
    else field += char;
  }
  return rows;
}

export function run(n) {
  let report = '';
  for (const [id, name, count, price] of parse(write(n))) {
    report += `${id.padStart(8)} ${name.toUpperCase().padEnd(12, '.')} ${(Number(count) * Number(price)).toFixed(2)}\n`;
  }
  let hash = 0;
  for (let i = 0; i < report.length; i++) hash = (hash * 31 + report.charCodeAt(i)) % 1000003;
  return `${report.length} ${hash}`;
}
