import { InputError } from '../engine/input-error';
import { rankByGamma } from '../engine/peaks/ranking';
import { checkSettings } from '../engine/peaks/settings';
import type { Points } from '../engine/points';
import { readTable } from '../table/read';
import { writeSummary } from '../table/summary';
import type { FileTable } from '../table/table';
import { toPoints } from '../table/to-points';
import { writeLabelled } from '../table/write';
import { Engine, type Peaks, type Stage } from '../workers/engine';
import { assignAsAsked } from './centers';
import type { ClusterOptions } from './cluster-options';
import { chooseColumns } from './columns';
import { readInput } from './input';
import { UsageError } from './option-values';
import { destination, writeOutput } from './output';
import { describeClusters, describeDensity, describePoints, describeReading } from './report';
import { clearProgress, say, showProgress } from './terminal';

const STAGE_TITLES: Record<Stage, string> = { index: 'Indexing', density: 'Density ρ', dependent: 'Distance δ' };

/** `rhodelta cluster`: file to table to points to tree to labels to file. */
export async function cluster(path: string, options: ClusterOptions): Promise<void> {
  checkDensityOptions(options);
  const { output = '-', raw, onlyClusters } = options;
  const labelled = await destination(output, [path, options.metadata]);
  const summary =
    options.summary === undefined ? undefined : await destination(options.summary, [path, options.metadata, output]);
  if (summary?.path === '-' && output === '-') throw new UsageError('Only one table can go to standard output.');

  const lap = stopwatch();
  const table = await read(path, options);
  describeReading(table).forEach(say);
  const columns = chooseColumns(table, options);
  const chosen = toPoints(table, { ...options, columns });
  const { rows } = chosen;
  describePoints(table, columns, chosen).forEach(say);
  const readTime = lap();

  const peaks = await findPeaks(chosen.points, options);
  say(describeDensity(peaks));
  lap();

  const assignment = assignAsAsked(rankByGamma(peaks.tree), rows, options);
  describeClusters(assignment, rows, options).forEach(say);
  const absent = onlyClusters?.find((label) => label >= assignment.centers.length);
  if (absent !== undefined) throw new InputError(`There is no cluster ${absent}. Clusters count from 0.`);
  const assignTime = lap();

  const result = { tree: peaks.tree, ...assignment, rows };
  const rowsOnScreen = output === '-' && process.stdout.isTTY;
  const onProgress = rowsOnScreen ? undefined : (fraction: number) => showProgress('Writing', fraction);
  const chunks = writeLabelled(table, result, { format: labelled.format, clusters: onlyClusters, raw }, onProgress);
  await writeOutput(labelled, chunks);
  if (summary) await writeOutput(summary, writeSummary(table, result, { format: summary.format, columns, raw }));
  clearProgress();

  if (!options.timings) return;
  const timings = { read: readTime, ...peaks.timings, assign: assignTime, write: lap() };
  say(JSON.stringify(timings, (_, value: unknown) => (typeof value === 'number' ? Number(value.toFixed(1)) : value)));
}

function checkDensityOptions(options: ClusterOptions): void {
  try {
    checkSettings(options, Infinity);
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}

async function read(path: string, options: ClusterOptions): Promise<FileTable> {
  const metadata = options.metadata === undefined ? undefined : await readInput(options.metadata);
  const source = { ...(await readInput(path)), metadata };
  return readTable(source, options, (fraction) => showProgress('Reading', fraction));
}

async function findPeaks(points: Points, { density, cutoff, k, workers }: ClusterOptions): Promise<Peaks> {
  const engine = new Engine({ workers });
  try {
    return await engine.compute(
      points,
      { density, cutoff, k },
      { onProgress: ({ stage, fraction }) => showProgress(STAGE_TITLES[stage], fraction) },
    );
  } finally {
    engine.close();
  }
}

/** Each call of the result gives the milliseconds since the one before. */
function stopwatch(): () => number {
  let last = performance.now();
  return () => {
    const start = last;
    last = performance.now();
    return last - start;
  };
}
