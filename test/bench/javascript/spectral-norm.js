const entry = (i, j) => 1 / ((((i + j) * (i + j + 1)) >> 1) + i + 1);
const dot = (a, b) => a.reduce((sum, x, i) => sum + x * b[i], 0);

function multiply(vector, isTransposed) {
  const product = new Float64Array(vector.length);
  for (let i = 0; i < vector.length; i++) {
    let sum = 0;
    for (let j = 0; j < vector.length; j++) sum += (isTransposed ? entry(j, i) : entry(i, j)) * vector[j];
    product[i] = sum;
  }
  return product;
}

const step = (vector) => multiply(multiply(vector, false), true);

export function run(size) {
  let v = new Float64Array(size).fill(1);
  for (let i = 0; i < 19; i++) v = step(v);
  return Math.sqrt(dot(step(v), v) / dot(v, v));
}
