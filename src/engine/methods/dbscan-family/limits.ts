/** How many points each method finishes in about a minute on two cores, from the nanoseconds that a step costs. */
import { type Method, searchSlowdown, type Values } from '../method';

const MINUTE = 6e10;
const MOST_POINTS = 1e7;
/** Coordinates that fit in memory beside a copy or two. */
const MOST_VALUES = 1e8;

const linear = (perPoint: number): number => MINUTE / perPoint;
const quadratic = (perPair: number): number => Math.sqrt(MINUTE / perPair);
/** One distance in JavaScript. */
const measuring = (dims: number): number => 10 + 1.5 * dims;
/** A search of the k-d tree is near-linear in few dimensions and quadratic in many. */
const onTree = (dims: number, slower = 1): number =>
  dims === 0
    ? quadratic(30 * slower)
    : Math.max(quadratic((1 + dims / 16) * slower), MOST_POINTS / slower / 1.5 ** Math.max(dims - 3, 0));

const given = (values: Values, name: string, fallback: number): number => Number(values[name] ?? fallback);

/** Cuts an estimate to two digits. `slow` is the metric's `searchSlowdown`. */
function limit(estimate: (dims: number, values: Values, slow: number) => number): Method['limit'] {
  return (dims, values, metric) => {
    const most = Math.max(
      1,
      Math.min(estimate(dims, values, searchSlowdown(dims, metric)), MOST_POINTS, MOST_VALUES / dims),
    );
    const unit = 10 ** Math.max(0, Math.floor(Math.log10(most)) - 1);
    return Math.floor(most / unit) * unit;
  };
}

export const LIMITS = {
  exact: limit((dims, _, slow) => onTree(dims, slow)),
  robust: limit((dims, _, slow) => onTree(dims, 1.5 * slow)),
  plusPlus: limit((dims, values, slow) => {
    const samples = given(values, 'samples', 2000);
    const bySample = values.sampler === 'k-center' ? 2 * measuring(dims) : 1 + dims / 2;
    // A sample as large as the points costs about what DBSCAN does, unless every two centres must be compared.
    const whole = values.sampler === 'k-center' ? quadratic(bySample) : onTree(dims, 4 * slow);
    if (samples > whole) return whole;
    return Math.max(linear(samples * bySample), dims > 0 && samples <= 2000 ? linear(2000 * 1.7 ** dims) : 0);
  }),
  sng: limit((dims, values) => {
    const perPair = (values.sampler === 'per-point' ? 2 : 1) * (120 + 2 * dims);
    const inTime = values.rate === undefined ? linear(260 * perPair) : quadratic(Number(values.rate) * perPair);
    // With this sampler each point lists minDegree neighbours, or all points if they are fewer.
    const listed = values.sampler === 'per-point' ? Math.min(given(values, 'minDegree', 0), Math.sqrt(MOST_VALUES)) : 0;
    return Math.min(inTime, MOST_VALUES / listed);
  }),
  knn: limit((dims, values, slow) => {
    const k = given(values, 'minPts', 20);
    const search =
      values.graph === 'approximate' && dims >= 4
        ? linear((80 + dims / 2) * 50 * k)
        : onTree(dims, (2 + k / 20) * slow);
    return Math.min(search, MOST_VALUES / 2 / k);
  }),
  hdbscan: limit((dims, values, slow) =>
    Math.min(
      onTree(dims, (dims > 3 ? 4 : 1) * (1 + given(values, 'minPts', 20) / 20) * slow),
      values.variant === 'r' ? quadratic(measuring(dims)) : Infinity,
    ),
  ),
  lsh: limit((dims, values) =>
    Math.min(
      linear((given(values, 'rounds', 30) + 10) * (120 + 12 * dims)),
      values.assign === 'all' ? onTree(dims, 8) : Infinity,
    ),
  ),
  srr: limit((dims) => onTree(dims)),
  metric: limit((dims) => quadratic(dims === 0 ? 500 : 3 * measuring(dims))),
  gtclu: limit((dims) => Math.max(quadratic(measuring(dims) * 2), linear(600 * 2.5 ** dims))),
};
