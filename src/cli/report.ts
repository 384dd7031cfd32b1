// The summary on standard error: what was read, what was chosen, and what came of it.
import { type Options, optionWords } from '../analysis/command';
import type { Peaks } from '../analysis/compute-tree';
import { deltaTakesK } from '../analysis/settings/defaults';
import { isByNeighbours } from '../engine/densities/registry';
import type { Background } from '../engine/peaks/background';
import type { Selection } from '../engine/peaks/selection';
import { kOf, type ResolvedSettings } from '../engine/peaks/settings';
import { clusterSizes } from '../engine/weights';
import { type Doubt, type ReadOptions, separatorName } from '../table/read-options';
import type { FileTable } from '../table/table';
import type { TablePoints } from '../table/to-points';
import { entriesOf } from '../table/vectors';
import { counted, describeRecall, LISTED, listed } from '../table/wording';
import type { Assignment } from './centers';
import type { ClusterOptions } from './cluster-options';

export function describeReading({ rowCount, columns, notes, reading }: FileTable): string[] {
  const size = `${counted(rowCount, 'row')} × ${counted(entriesOf(columns).length, 'column')}`;
  return [
    `Read ${size} (${formOf(reading.options)}).`,
    ...notes,
    ...reading.doubts.map((doubt) => `warning: ${doubt.message} Settle it with ${flagFor(doubt)}.`),
  ];
}

const flagFor = ({ option }: Doubt): string =>
  option === 'header' || option === 'compensate' ? `--${option} or --no-${option}` : `--${option}`;

function formOf({ format, encoding, separator, header, decimal }: ReadOptions): string {
  return [
    format,
    encoding !== 'utf-8' && encoding,
    separator && `separator ${separatorName(separator)}`,
    header === false && 'no header',
    decimal === ',' && 'decimal comma',
  ]
    .filter(Boolean)
    .join(', ');
}

export function describeDensity({ settings, neighbours, recall }: Peaks): string {
  const mean = Number(neighbours.toPrecision(3));
  const density = isByNeighbours(settings)
    ? `${settings.density}, k ${settings.k}${'approximate' in settings ? ', from approximate neighbours' : ''}`
    : `${settings.density}, cutoff ${settings.cutoff} (about ${counted(mean, 'neighbour')} a point)`;
  const kinds = `Density: ${density}. Delta: ${settings.delta}${deltaTakesK(settings.delta) ? `, k ${kOf(settings)}` : ''}.`;
  return recall ? `${kinds} ${describeRecall(recall)} For exact ones, add --exact.` : kinds;
}

export function describeSizes(labels: Int32Array, clusters: number, weights?: Float64Array): string[] {
  const sizes = clusterSizes(labels, clusters, weights);
  const noise = weights ? clusterSizes(labels, clusters)[clusters] : sizes[clusters];
  const counts = `${counted(clusters, 'cluster')} of ${counted(labels.length, 'point')}, ${noise.toLocaleString('en')} noise.`;
  const ofNoise = weights && noise > 0 ? `; noise ${sizes[clusters]}` : '';
  const shown = listed([...sizes.subarray(0, Math.min(clusters, LISTED))], clusters);
  return clusters > 0 ? [counts, `Sizes: ${shown}${ofNoise}${weights ? ' (by weight)' : ''}.`] : [counts];
}

export function describeClusters(
  { labels, centers }: Assignment,
  { rows, points }: TablePoints,
  options: ClusterOptions,
): string[] {
  const rowOf = (point: number) => (rows ? rows[point] : point);

  const lines = [
    ...describeSizes(labels, centers.length, points.weights),
    `Center rows: ${listed([...centers.subarray(0, LISTED)].map(rowOf), centers.length)}.`,
  ];
  if (options.centers?.includes(rowOf(centers[0])) === false) {
    lines.push(`Row ${rowOf(centers[0])} was added to the centers: the densest point is always one.`);
  }
  return lines;
}

/** ρmin is in the units of this run's ρ, so the offer names the settings that give them. */
export function describeBackground(
  { rhoMin, points }: Background,
  settings: ResolvedSettings,
  { rule, added }: Selection,
  samePoints: Options,
): string {
  const options = optionWords({ rhoMin, ...samePoints, ...settings, ...(!added && rule) }).map((word) =>
    word.replace('=', ' '),
  );
  return `${counted(points, 'point')} look like scattered background. To make them noise, add ${options.join(' ')}`;
}
