/**
 * The columns that set each cluster apart from all other points, by the statistic of Kuiper, "Tests concerning random
 * points on a circle". It goes by ranks, so units and outliers do not matter, and it also sees a cluster that lies
 * between others. One pass over the labels, then a sort of a bounded sample for each column.
 */
import { risingOrder } from '../order';
import type { Pause } from '../pace';
import { sampleGroups } from './group-sample';

export type Side = 'higher' | 'lower' | 'in between' | 'at both ends';

export interface Distribution {
  median: number;
  /** The share of the points in each of equal bins over the trait's range. The outer bins take what lies beyond. */
  bins: number[];
}

export interface Trait {
  /** An index into the given columns. */
  column: number;
  /** 0 if the cluster's values are spread like the others', 1 if a range of values parts them fully. */
  separation: number;
  side: Side;
  range: [low: number, high: number];
  own: Distribution;
  others: Distribution;
}

const BINS = 24;
const SAMPLE_POINTS = 50_000;
const SAMPLE_VALUES = 2e6;
/** The share of each end that a range leaves out, so that one wild value does not squeeze the rest into a bin. */
const TAIL = 0.005;

/** A column's sampled values that are not missing, rising, each with its group and the number of points it stands for. */
interface Sorted {
  values: Float64Array;
  groups: Int32Array;
  weightOf: number[];
}

/** For each group: how far its cumulative share gets ahead of the others', and falls behind, and where. */
function gapsOf({ values, groups, weightOf }: Sorted) {
  const totals = weightOf.map(() => 0);
  for (const group of groups) totals[group] += weightOf[group];
  const total = totals.reduce((a, b) => a + b);
  const gaps = totals.map(() => ({ ahead: 0, aheadAt: 0, behind: 0, behindAt: 0 }));
  const passed = totals.map(() => 0);
  let allPassed = 0;
  function compare(group: number, at: number): void {
    if (totals[group] === total) return;
    const lead = passed[group] / totals[group] - (allPassed - passed[group]) / (total - totals[group]);
    const gap = gaps[group];
    if (lead > gap.ahead) [gap.ahead, gap.aheadAt] = [lead, at];
    if (-lead > gap.behind) [gap.behind, gap.behindAt] = [-lead, at];
  }
  // A group's lead turns only just before and just after a run of equal values that it has a part in.
  for (let start = 0, end = 0; start < values.length; start = end) {
    for (; values[end] === values[start]; end++) compare(groups[end], start);
    for (let i = start; i < end; i++) {
      passed[groups[i]] += weightOf[groups[i]];
      allPassed += weightOf[groups[i]];
    }
    for (let i = start; i < end; i++) compare(groups[i], end);
  }
  return gaps;
}

function sideOf({ ahead, aheadAt, behind, behindAt }: ReturnType<typeof gapsOf>[number]): Side {
  if (ahead >= 4 * behind) return 'lower';
  if (behind >= 4 * ahead) return 'higher';
  return behindAt < aheadAt ? 'in between' : 'at both ends';
}

function distributionsOf(
  { values, groups, weightOf }: Sorted,
  cluster: number,
): Pick<Trait, 'range' | 'own' | 'others'> {
  const sides = [true, false].map((isOwn) => {
    const weights = values.map((_, i) => ((groups[i] === cluster) === isOwn ? weightOf[groups[i]] : 0));
    const total = weights.reduce((a, b) => a + b);
    const quantile = (share: number): number => {
      let passed = 0;
      return values[weights.findIndex((weight) => (passed += weight) >= share * total)];
    };
    return { weights, total, quantile };
  });
  const low = Math.min(...sides.map(({ quantile }) => quantile(TAIL)));
  const high = Math.max(...sides.map(({ quantile }) => quantile(1 - TAIL)));
  const [own, others] = sides.map(({ weights, total, quantile }): Distribution => {
    const bins = Array.from({ length: BINS }, () => 0);
    for (let i = 0; i < values.length; i++) {
      const bin = Math.floor((BINS * (values[i] - low)) / (high - low)) || 0;
      bins[Math.max(0, Math.min(BINS - 1, bin))] += weights[i] / total;
    }
    return { bins, median: (quantile(0.5 - 1e-9) + quantile(0.5 + 1e-9)) / 2 };
  });
  return { range: [low, high], own, others };
}

/**
 * For each of the first `clusters` clusters, its `wanted` most telling columns, best first. A column gives a point's
 * value, NaN if it is missing. `pause` is awaited often.
 */
export async function profilesOf(
  labels: Int32Array,
  columns: ((point: number) => number)[],
  { clusters, wanted }: { clusters: number; wanted: number },
  pause: Pause = () => {},
): Promise<Trait[][]> {
  const total = Math.min(SAMPLE_POINTS, Math.ceil(SAMPLE_VALUES / columns.length));
  const { points, groupOf, weightOf } = sampleGroups(labels, clusters, total);
  const measured = [];
  for (const [column, valueOf] of columns.entries()) {
    const known = points.filter((point) => !Number.isNaN(valueOf(point)));
    const values = new Float64Array(known.map(valueOf));
    const order = risingOrder(values);
    const sorted = {
      values: values.map((_, i) => values[order[i]]),
      groups: order.map((i) => groupOf(known[i])),
      weightOf,
    };
    measured.push({ column, sorted, gaps: gapsOf(sorted) });
    await pause();
  }

  const profiles: Trait[][] = [];
  for (let cluster = 0; cluster < clusters; cluster++) {
    const best = measured
      .map(({ gaps: { [cluster]: gap }, ...rest }) => ({
        ...rest,
        side: sideOf(gap),
        separation: gap.ahead + gap.behind,
      }))
      .filter(({ separation }) => separation > 1e-9)
      // Rounding must not reorder columns that part the cluster equally well.
      .sort((a, b) => Math.round(1e9 * (b.separation - a.separation)))
      .slice(0, wanted);
    profiles.push(best.map(({ sorted, ...trait }) => ({ ...trait, ...distributionsOf(sorted, cluster) })));
    await pause();
  }
  return profiles;
}
