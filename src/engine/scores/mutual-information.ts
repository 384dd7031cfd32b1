/**
 * How much one labelling tells of another, as in Vinh, Epps and Bailey, "Information Theoretic Measures for Clusterings
 * Comparison: Variants, Properties, Normalization and Correction for Chance". O(n), and for the adjusted score a short
 * sum for each pair of distinct cluster sizes. Every distinct label, noise too, is a cluster.
 */
import { type Contingency, contingencyOf } from './agreement';

/** What the information is divided by: the mean of the two entropies, or the larger. */
export type Normalisation = 'arithmetic' | 'max';

/** Chances this far below the likeliest change no digit of a sum. */
const NEGLIGIBLE = 1e-18;

function entropyOf(sizes: Map<number, number>, total: number): number {
  let entropy = 0;
  for (const size of sizes.values()) entropy -= (size / total) * Math.log(size / total);
  return entropy;
}

/** What a cell adds to the information, if clusters of sizes a and b share `count` points. */
const termOf = (count: number, a: number, b: number, total: number): number =>
  count === 0 ? 0 : (count / total) * Math.log((count * total) / (a * b));

/** A cell's mean term under random labels. Its hypergeometric chances are walked outwards from the likeliest count. */
function expectedTerm(a: number, b: number, total: number): number {
  const rest = total - a - b;
  const mode = Math.floor(((a + 1) * (b + 1)) / (total + 2));
  const nextOverThis = (count: number): number => ((a - count) * (b - count)) / ((count + 1) * (rest + count + 1));
  let [sum, weights] = [termOf(mode, a, b, total), 1];
  for (let count = mode + 1, weight = 1; count <= Math.min(a, b) && weight > NEGLIGIBLE; count++) {
    weights += weight *= nextOverThis(count - 1);
    sum += weight * termOf(count, a, b, total);
  }
  for (let count = mode - 1, weight = 1; count >= Math.max(0, -rest) && weight > NEGLIGIBLE; count--) {
    weights += weight /= nextOverThis(count);
    sum += weight * termOf(count, a, b, total);
  }
  return sum / weights;
}

function expectedInformation({ rows, columns, total }: Contingency): number {
  const [rowSizes, columnSizes] = [rows, columns].map((sizes) => {
    const times = new Map<number, number>();
    for (const size of sizes.values()) times.set(size, (times.get(size) ?? 0) + 1);
    return times;
  });
  let sum = 0;
  for (const [a, aTimes] of rowSizes) {
    for (const [b, bTimes] of columnSizes) sum += aTimes * bTimes * expectedTerm(a, b, total);
  }
  return sum;
}

function scoreOf(table: Contingency, normalisation: Normalisation, chance: number): number {
  const { cells, rows, columns, total } = table;
  if (cells.length === rows.size && cells.length === columns.size) return 1;
  const information = cells.reduce(
    (sum, { row, column, count }) => sum + termOf(count, rows.get(row)!, columns.get(column)!, total),
    0,
  );
  const [a, b] = [entropyOf(rows, total), entropyOf(columns, total)];
  return (information - chance) / ((normalisation === 'max' ? Math.max(a, b) : (a + b) / 2) - chance);
}

/** NMI: 1 for equal partitions, 0 for independent ones. */
export function normalisedMutualInformation(
  a: ArrayLike<number>,
  b: ArrayLike<number>,
  normalisation: Normalisation = 'arithmetic',
): number {
  return scoreOf(contingencyOf(a, b), normalisation, 0);
}

/** AMI: 1 for equal partitions, about 0 for unrelated ones however many clusters they have. */
export function adjustedMutualInformation(
  a: ArrayLike<number>,
  b: ArrayLike<number>,
  normalisation: Normalisation = 'arithmetic',
): number {
  const table = contingencyOf(a, b);
  return scoreOf(table, normalisation, expectedInformation(table));
}
