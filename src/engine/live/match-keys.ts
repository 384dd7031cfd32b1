/** For each of the later keys, its place among the earlier ones, or −1. Both lists rise. O(n). */
export function matchKeys(earlier: Float64Array, later: Float64Array): Int32Array {
  const was = new Int32Array(later.length);
  for (let i = 0, j = 0; j < later.length; j++) {
    while (i < earlier.length && earlier[i] < later[j]) i++;
    was[j] = i < earlier.length && earlier[i] === later[j] ? i : -1;
  }
  return was;
}
