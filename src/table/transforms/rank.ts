import type { Transform } from './transform';

/** The share of the column's values that are smaller, with equal ones counted as half. */
export const rank: Transform = {
  title: 'Rank',
  fit(column) {
    const sorted = column.filter((value) => !Number.isNaN(value)).sort();
    function countBelow(value: number, orEqual: boolean): number {
      let [low, high] = [0, sorted.length];
      while (low < high) {
        const middle = (low + high) >>> 1;
        if (sorted[middle] < value || (orEqual && sorted[middle] === value)) low = middle + 1;
        else high = middle;
      }
      return low;
    }
    return (value) => (countBelow(value, false) + countBelow(value, true)) / (2 * sorted.length);
  },
};
