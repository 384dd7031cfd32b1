/**
 * How much each column looks like noise: values that are uniform or normal, and independent of every other column. Each
 * of those claims gets a χ² test on at most SAMPLE_SIZE rows, so the cost is O(d²) for d columns.
 */
import { evenSample } from '../../even-sample';
import type { TreeIndex } from '../../spatial/spatial-index';

const SAMPLE_SIZE = 4096;

/** The chance of a χ² at least this large, by Wilson and Hilferty's cube root and a close bound on the normal tail. */
export function chiSquaredTail(statistic: number, freedom: number): number {
  if (freedom < 1) return 1;
  const variance = 2 / (9 * freedom);
  const z = (Math.cbrt(statistic / freedom) - 1 + variance) / Math.sqrt(variance);
  const tail = (Math.sqrt(2 / Math.PI) * Math.exp((-z * z) / 2)) / (Math.abs(z) + Math.sqrt(z * z + 8 / Math.PI));
  return z > 0 ? tail : 1 - tail;
}

const sumOf = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);

/** The better fit of a uniform and a normal histogram, by the likelihood ratio, which bears nearly empty bins. */
function chanceOfShape(sorted: Float64Array, bins: number): number {
  const [low, high] = [sorted[0], sorted[sorted.length - 1]];
  if (low === high) return 1;
  const places = sorted.map((value) => ((value - low) / (high - low)) * bins);
  const counts = new Float64Array(bins);
  for (const place of places) counts[Math.min(Math.floor(place), bins - 1)]++;
  const mean = sumOf(places) / places.length;
  const variance = sumOf(places.map((place) => (place - mean) ** 2)) / places.length;
  const bell = (place: number): number => Math.exp(-((place - mean) ** 2) / (2 * variance));

  function chanceOfFit(shape: Float64Array): number {
    const scale = places.length / sumOf(shape);
    const statistic = 2 * sumOf(counts.map((count, bin) => count && count * Math.log(count / (scale * shape[bin]))));
    return statistic < Infinity ? chiSquaredTail(statistic, bins - 1) : 0;
  }
  const normal = counts.map((_, bin) => bell(bin) + 4 * bell(bin + 0.5) + bell(bin + 1));
  return Math.max(chanceOfFit(counts.map(() => 1)), chanceOfFit(normal));
}

/** A column cut into bins of about equal size. Equal values share a bin. */
interface Binned {
  binOf: Uint8Array;
  sizes: Float64Array;
}

function binned(values: Float64Array, sorted: Float64Array, bins: number): Binned {
  const tops = Array.from({ length: bins }, (_, bin) => sorted[Math.ceil(((bin + 1) * sorted.length) / bins) - 1]);
  const binOf = Uint8Array.from(values, (value) => tops.findIndex((top) => value <= top));
  const sizes = new Float64Array(bins);
  for (const bin of binOf) sizes[bin]++;
  return { binOf, sizes };
}

function chanceOfIndependence(a: Binned, b: Binned): number {
  const [bins, rows] = [a.sizes.length, a.binOf.length];
  const table = new Int32Array(bins * bins);
  for (let row = 0; row < rows; row++) table[a.binOf[row] * bins + b.binOf[row]]++;
  let statistic = 0;
  for (let cell = 0; cell < table.length; cell++) {
    const expected = (a.sizes[Math.floor(cell / bins)] * b.sizes[cell % bins]) / rows;
    if (expected > 0) statistic += (table[cell] - expected) ** 2 / expected;
  }
  const freedomOf = ({ sizes }: Binned): number => sizes.filter((size) => size > 0).length - 1;
  return chiSquaredTail(statistic, freedomOf(a) * freedomOf(b));
}

/** For each column, the chance that noise would fail one of its tests as clearly. Near 0 for a column with structure. */
export async function chancesOfNoise(index: TreeIndex): Promise<Float64Array> {
  const { data, dims } = index.space;
  const rows = evenSample(index.count, SAMPLE_SIZE);
  // A table of two columns should expect at least 5 rows in a cell.
  const bins = Math.min(16, Math.max(2, Math.floor(Math.sqrt(rows.length / 5))));
  const least = new Float64Array(dims);
  const columns: Binned[] = [];
  for (let v = 0; v < dims; v++) {
    const values = Float64Array.from(rows, (row) => data[row * dims + v]);
    const sorted = values.toSorted();
    least[v] = chanceOfShape(sorted, 2 * bins);
    columns.push(binned(values, sorted, bins));
    for (let u = 0; u < v; u++) {
      const chance = chanceOfIndependence(columns[u], columns[v]);
      least[u] = Math.min(least[u], chance);
      least[v] = Math.min(least[v], chance);
    }
    await index.pause();
  }
  // Bonferroni's correction: a column took part in `dims` tests.
  return least.map((chance) => Math.min(1, chance * dims));
}
