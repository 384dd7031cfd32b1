/**
 * Rounded values. Where a column's steps are wider than the space between neighbours in the other columns, the points
 * lie in layers, and each layer looks like a cluster. Spreading each value over its step closes the gaps.
 */
import type { Numbers } from '../table';
import { quantile, remembered, sortedSample } from './survey';

const SAMPLE = 1000;
const FEWEST_ROWS = 50;
/** With more columns, neighbours are too far apart for any rounding to show. */
const MOST_COLUMNS = 10;
/** The share of the cells that must hold a value that repeats. */
const REPEATED = 0.9;
const NEIGHBOURS = 10;
/** A cluster's usual width, as a share of a column's range. */
const CLUSTER_WIDTH = 0.15;

interface Rounding {
  step: number;
  /** The number of steps in the column's range. */
  steps: number;
  /** The chance that two rows hold the same value. */
  sameChance: number;
}

const roundingOf = remembered((values: Numbers): Rounding | undefined => {
  const sample = sortedSample(values, SAMPLE);
  const levels: number[] = [];
  let [repeated, squares] = [0, 0];
  for (let from = 0, to = 1; to <= sample.length; to++) {
    if (sample[to] === sample[from]) continue;
    if (to - from > 1) {
      levels.push(sample[from]);
      repeated += to - from;
      squares += (to - from) ** 2;
    }
    from = to;
  }
  // A column that is nearly all one value is sparse, not rounded.
  if (levels.length < 3 || squares > sample.length ** 2 / 2 || repeated < REPEATED * sample.length) return undefined;
  const gaps = Float64Array.from(levels.slice(1), (level, i) => level - levels[i]).sort();
  const step = Number(gaps[(gaps.length - 1) >> 1].toPrecision(6));
  const steps = (quantile(sample, 0.995) - quantile(sample, 0.005)) / step;
  return { step, steps, sameChance: squares / sample.length ** 2 };
});

/** For each of the columns, its step if that would cut the points into layers. Rows on a lattice are left as they are. */
export function layeringSteps(columns: Numbers[]): (number | undefined)[] {
  if (columns.length < 2 || columns.length > MOST_COLUMNS || columns[0].length < FEWEST_ROWS) return [];
  const roundings = columns.map(roundingOf);
  const steps = roundings.map((rounding) => {
    if (!rounding) return undefined;
    const inLayer = columns[0].length * rounding.sameChance;
    const reach = CLUSTER_WIDTH * (NEIGHBOURS / inLayer) ** (1 / (columns.length - 1));
    return inLayer > NEIGHBOURS && reach * rounding.steps < 1 ? rounding.step : undefined;
  });
  return steps.includes(undefined) ? steps : [];
}

/** The finaliser of MurmurHash3. */
function mixed(hash: number): number {
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

/** A hash of each row's values, so that equal rows stay equal, in whatever table and place they stand. */
export function rowHashes(columns: Numbers[]): Int32Array {
  const hashes = new Int32Array(columns[0].length);
  const value = new Float32Array(1);
  const bits = new Int32Array(value.buffer);
  for (const values of columns) {
    for (let row = 0; row < hashes.length; row++) {
      value[0] = values[row] || 0;
      hashes[row] = mixed(hashes[row] ^ bits[0]);
    }
  }
  return hashes;
}

/** Moves each value by up to half a step either way. `salt` tells the columns apart. */
export const spread = (values: Numbers, step: number, hashes: Int32Array, salt: number): Float64Array =>
  new Float64Array(values).map((x, row) => x + (step * mixed(hashes[row] + salt)) / 2 ** 32);
