/** Passes over typed arrays, as plain loops: their own `map`, `reduce` and `sort` take several times as long. */

export function floatsAt(values: Float64Array, places: Int32Array): Float64Array {
  const found = new Float64Array(places.length);
  for (let i = 0; i < places.length; i++) found[i] = values[places[i]];
  return found;
}

export function intsAt(values: Int32Array, places: Int32Array): Int32Array {
  const found = new Int32Array(places.length);
  for (let i = 0; i < places.length; i++) found[i] = values[places[i]];
  return found;
}

export function sumOf(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

/** `values.sort()[rank]`, by Hoare's selection: O(n) expected. The values are reordered. */
export function valueOfRank(values: Float64Array, rank: number): number {
  let low = 0;
  let high = values.length - 1;
  // Sorting takes over where NaN, which no comparison places, or bad pivots are in the way.
  for (let rounds = values.includes(NaN) ? 0 : 64; rounds > 0 && low < high; rounds--) {
    const pivot = values[rank];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const held = values[i];
      values[i++] = values[j];
      values[j--] = held;
    }
    if (j < rank) low = i;
    if (i > rank) high = j;
  }
  if (low < high) values.subarray(low, high + 1).sort();
  return values[rank];
}
