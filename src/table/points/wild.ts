/** Cells that would flatten their column: a sentinel that stands for "missing", and a few that lie far from all others. */
import type { Numbers } from '../table';
import { quantile, type Range, remembered, sortedSample, surveyOf } from './survey';

/** Wild cells lie beyond a gap of this many times the range of all the others. */
const WILD_GAP = 3;
/** More cells than both of these are a group of their own. */
const [FEW_CELLS, FEW_SHARE] = [3, 0.02];
const FEWEST_ROWS = 20;
const SAMPLE = 128;
/** Among fewer different values, as in sparse counts, a large one is no surprise. */
const FEWEST_VALUES = 10;
/** The gap, in ranges of the rest, beyond which any value but 0 that repeats is a sentinel. */
const REMOTE_GAP = 10;
const MOST_SENTINELS = 4;

const sampleOf = remembered((values: Numbers): Float64Array => {
  const count = values.length - surveyOf(values).gaps;
  return sortedSample(values, Math.ceil((SAMPLE * values.length) / count));
});

/** Runs of nines, the ends of the integer types, and the fill values of well logs and of netCDF and GIS files. */
const looksLikeSentinel = (x: number): boolean =>
  /^-?9{2,}(\.9+)?$|^-?9{3,}8$|^-?(32767|32768|65535|2147483647|2147483648|999\.25)$/.test(String(x)) ||
  Math.abs(x) >= 1e20 ||
  [-99.9, -99.99, -999.9, 999.9, 9999.9].includes(Number(x.toPrecision(6)));

/** Whether one value lies so far from a column's others, by a sample of them, that it can only be a code. */
function isRemote(x: number, sample: Float64Array): boolean {
  const [low, high] = [sample.find((other) => other !== x)!, sample.findLast((other) => other !== x)!];
  const isFar = Math.max(low - x, x - high) > REMOTE_GAP * (high - low);
  return isFar && x !== 0 && new Set(sample).size > FEWEST_VALUES;
}

/** The values at the ends of a column that look like a code for "missing", repeat, and lie apart from the rest. */
export const sentinelsOf = remembered((values: Numbers): number[] => {
  const suspects: number[] = [];
  let rest = values;
  while (values.length >= FEWEST_ROWS && suspects.length < MOST_SENTINELS) {
    const { min, max } = surveyOf(rest);
    const ends = min < max ? [min, max].filter((x) => looksLikeSentinel(x) || isRemote(x, sampleOf(rest))) : [];
    if (ends.length === 0) break;
    suspects.push(...ends);
    rest = without(rest, ends);
  }
  const { min, max } = surveyOf(rest);
  return suspects.filter((x) => {
    const isApart = Math.max(min - x, x - max) > max - min || (x < 0 && min >= 0);
    return min < max && isApart && values.indexOf(x) !== values.lastIndexOf(x);
  });
});

/** A copy in which some values are missing. */
export const without = (values: Numbers, unwanted: number[]): Numbers =>
  values.map((x) => (unwanted.includes(x) ? NaN : x));

/** A column with its sentinels as gaps. */
export const withoutSentinels = remembered((values: Numbers): Numbers => {
  const sentinels = sentinelsOf(values);
  return sentinels.length > 0 ? without(values, sentinels) : values;
});

/** The range of a column without its wild cells, or undefined if it has none. */
export const tameRangeOf = remembered((values: Numbers): Range | undefined => {
  const { min, max, gaps } = surveyOf(values);
  const count = values.length - gaps;
  if (count < FEWEST_ROWS) return undefined;
  const sample = sampleOf(values);
  const few = Math.min(count / 10, Math.max(FEW_CELLS, FEW_SHARE * count));
  const [low, high] = [quantile(sample, 0.1), quantile(sample, 0.9)];
  const [floor, ceiling] = [low - WILD_GAP * (high - low), high + WILD_GAP * (high - low)];
  if ((min >= floor && max <= ceiling) || new Set(sample).size < FEWEST_VALUES || !(low < high)) return undefined;

  const tame = { min: low, max: high };
  const far: number[] = [];
  for (let row = 0; row < values.length; row++) {
    const x = values[row];
    if (x < floor || x > ceiling) far.push(x);
    else if (x < tame.min) tame.min = x;
    else if (x > tame.max) tame.max = x;
  }
  // The range takes in the nearest far cell on either side, until the next one is too far.
  const sorted = Float64Array.from(far).sort();
  let above = sorted.findLastIndex((x) => x < floor) + 1;
  let below = above - 1;
  while (below >= 0 || above < sorted.length) {
    const down = below >= 0 ? tame.min - sorted[below] : Infinity;
    const up = above < sorted.length ? sorted[above] - tame.max : Infinity;
    const left = below + 1 + sorted.length - above;
    if (Math.min(down, up) > WILD_GAP * (tame.max - tame.min) && left <= few) return tame;
    if (down < up) tame.min = sorted[below--];
    else tame.max = sorted[above++];
  }
  return undefined;
});

/** A column with its sentinels and its wild cells as gaps. */
export function tameValues(given: Numbers): Numbers {
  const values = withoutSentinels(given);
  const tame = tameRangeOf(values);
  return tame ? values.map((x) => (x < tame.min || x > tame.max ? NaN : x)) : values;
}

/** Wild cells are drawn in to half the range beyond its ends: still apart, but too near to outweigh a cluster. */
export function drawnIn(values: Numbers, { min, max }: Range): Float64Array {
  const margin = (max - min) / 2;
  return new Float64Array(values).map((x) => Math.min(Math.max(x, min - margin), max + margin));
}
