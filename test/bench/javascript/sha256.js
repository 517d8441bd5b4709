const primes = [];
for (let n = 2; n < 312; n++) if (primes.every((p) => n % p !== 0)) primes.push(n);
const fraction = (x) => Math.floor((x - Math.floor(x)) * 4294967296);
const constants = Int32Array.from(primes, (p) => fraction(Math.cbrt(p)));
const rotate = (x, places) => (x >>> places) | (x << (32 - places));

function pad(bytes) {
  const size = bytes.length, padded = new Uint8Array(size + 9 + ((119 - (size % 64)) % 64));
  padded.set(bytes);
  padded[size] = 0x80;
  new DataView(padded.buffer).setBigUint64(padded.length - 8, BigInt(size * 8));
  return padded;
}

const w = new Int32Array(64);
function compress(hash, bytes, at) {
  for (let i = 0; i < 16; i++, at += 4) {
    w[i] = (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
  }
  for (let i = 16; i < 64; i++) {
    const s0 = rotate(w[i - 15], 7) ^ rotate(w[i - 15], 18) ^ (w[i - 15] >>> 3);
    const s1 = rotate(w[i - 2], 17) ^ rotate(w[i - 2], 19) ^ (w[i - 2] >>> 10);
    w[i] = w[i - 16] + s0 + w[i - 7] + s1;
  }
  let a = hash[0], b = hash[1], c = hash[2], d = hash[3], e = hash[4], f = hash[5], g = hash[6], h = hash[7];
  for (let i = 0; i < 64; i++) {
    const t1 = (h + (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) + ((e & f) ^ (~e & g)) + constants[i] + w[i]) | 0;
    const t2 = ((rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + ((a & b) ^ (a & c) ^ (b & c))) | 0;
    h = g; g = f; f = e; e = (d + t1) | 0; d = c; c = b; b = a; a = (t1 + t2) | 0;
  }
  hash[0] += a; hash[1] += b; hash[2] += c; hash[3] += d; hash[4] += e; hash[5] += f; hash[6] += g; hash[7] += h;
}

export function run(n) {
  const message = new Uint8Array(n);
  for (let i = 0; i < n; i++) message[i] = (i * 31 + 7) % 251;
  const bytes = pad(message), hash = Int32Array.from(primes.slice(0, 8), (p) => fraction(Math.sqrt(p)));
  for (let at = 0; at < bytes.length; at += 64) compress(hash, bytes, at);
  return Array.from(hash, (word) => word >>> 0).join(' ');
}
