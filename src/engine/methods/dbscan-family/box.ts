import type { Points } from '../../points';

/** The least and the greatest coordinate on each axis, and the longest side between them. */
export function boxOf({ data, dims }: Points): { low: Float64Array; high: Float64Array; width: number } {
  const [low, high] = [data.slice(0, dims), data.slice(0, dims)];
  for (let at = dims; at < data.length; at += dims) {
    for (let k = 0; k < dims; k++) {
      if (data[at + k] < low[k]) low[k] = data[at + k];
      if (data[at + k] > high[k]) high[k] = data[at + k];
    }
  }
  return { low, high, width: high.reduce((widest, x, k) => Math.max(widest, x - low[k]), 0) };
}
