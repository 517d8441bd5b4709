function entry(i: i32, j: i32): f64 {
  return 1 / f64((((i + j) * (i + j + 1)) >> 1) + i + 1);
}

function dot(a: StaticArray<f64>, b: StaticArray<f64>): f64 {
  let sum = 0.0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function multiply(vector: StaticArray<f64>, isTransposed: bool): StaticArray<f64> {
  const size = vector.length;
  const product = new StaticArray<f64>(size);
  for (let i = 0; i < size; i++) {
    let sum = 0.0;
    for (let j = 0; j < size; j++) sum += (isTransposed ? entry(j, i) : entry(i, j)) * unchecked(vector[j]);
    product[i] = sum;
  }
  return product;
}

function step(vector: StaticArray<f64>): StaticArray<f64> {
  return multiply(multiply(vector, false), true);
}

export function run(size: i32): f64 {
  let v = new StaticArray<f64>(size).fill(1);
  for (let i = 0; i < 19; i++) v = step(v);
  return Math.sqrt(dot(step(v), v) / dot(v, v));
}
