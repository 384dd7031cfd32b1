import { clusterSizes } from '../engine/weights';
import { tableFromColumns } from './from-columns';
import { writeSheet, type OutputFormat } from './output/registry';
import type { Chunks, ResultColumn } from './output/sheet';
import type { Numbers, Table } from './table';
import { circularMean } from './points/circle';
import { weightsByPoint } from './points/row-weights';
import type { ByColumn } from './points/settings';
import { featureColumns } from './points/defaults';
import type { Clustering } from './write';

export interface SummaryOptions {
  format: OutputFormat;
  /** The columns to give means of. Default: the features. */
  columns?: number[];
  /** The means of these columns are taken on their circle. */
  period?: ByColumn<number>;
  /** The column by which sizes and means are weighted. */
  weights?: number;
  raw?: boolean;
}

/**
 * One row a cluster, then one for noise if there is any: its size, its center's row, ρ and δ, and the mean of each
 * column in the table's own units. Under weights, the number of its rows follows its size.
 */
export function writeSummary(table: Table, result: Clustering, options: SummaryOptions): Chunks {
  const { tree, labels, centers, rows, names } = result;
  const { format, columns = featureColumns(table), period, raw } = options;
  const noise = centers.length;
  const slotOf = (i: number) => (labels[i] < 0 ? noise : labels[i]);
  const rowOf = (i: number) => (rows ? rows[i] : i);
  const weights = weightsByPoint(table, options.weights, rows);
  const [sizes, rowCounts] = [clusterSizes(labels, noise, weights), clusterSizes(labels, noise)];

  const means = (values: Numbers) => {
    const sums = new Float64Array(noise + 1);
    const counts = new Float64Array(noise + 1);
    for (let i = 0; i < labels.length; i++) {
      if (Number.isNaN(values[rowOf(i)])) continue;
      const weight = weights ? weights[i] : 1;
      sums[slotOf(i)] += weight * values[rowOf(i)];
      counts[slotOf(i)] += weight;
    }
    return (slot: number) => sums[slot] / counts[slot];
  };
  const circularMeans = (values: Numbers, turn: number) => {
    const bySlot = Array.from(sizes, (): number[] => []);
    for (let i = 0; i < labels.length; i++) bySlot[slotOf(i)].push(i);
    return (slot: number) =>
      circularMean(
        bySlot[slot].map((i) => values[rowOf(i)]),
        turn,
        weights && bySlot[slot].map((i) => weights[i]),
      );
  };
  const ofCenter = (of: (i: number) => number) => (slot: number) => (slot === noise ? NaN : of(centers[slot]));
  const results: ResultColumn[] = [
    { name: 'size', type: weights ? 'real' : 'integer', at: (slot) => sizes[slot] },
    ...(weights ? [{ name: 'rows', type: 'integer', at: (slot: number) => rowCounts[slot] } as const] : []),
    { name: 'center_row', type: 'integer', at: ofCenter(rowOf) },
    { name: 'rho', type: 'real', at: ofCenter((i) => tree.rho[i]) },
    { name: 'delta', type: 'real', at: ofCenter((i) => tree.delta[i]) },
  ];
  if (names?.some(Boolean)) results.unshift({ name: 'cluster_name', type: 'text', at: (slot) => names[slot] ?? '' });
  for (const c of columns) {
    const { name, values } = table.columns[c];
    if (!values) continue;
    results.push({
      name: `mean_${name}`,
      type: 'real',
      at: period?.[c] ? circularMeans(values, period[c]) : means(values),
    });
  }

  const rowCount = noise + (sizes[noise] > 0 ? 1 : 0);
  const ids = Float64Array.from({ length: rowCount }, (_, slot) => (slot === noise ? -1 : slot));
  const clusters = tableFromColumns([{ name: 'cluster', values: ids }]);
  return writeSheet({ table: clusters, results, rows: null, rowCount }, format, { raw });
}
