// Both work on whole arrays, or on `length` entries that start at i in the first array and at j in the second.

export function dot(a: Float64Array, b: Float64Array, i = 0, j = 0, length = a.length): number {
  let sum = 0;
  for (let k = 0; k < length; k++) sum += a[i + k] * b[j + k];
  return sum;
}

export function addMultiple(
  to: Float64Array,
  factor: number,
  from: Float64Array,
  i = 0,
  j = 0,
  length = to.length,
): void {
  for (let k = 0; k < length; k++) to[i + k] += factor * from[j + k];
}
