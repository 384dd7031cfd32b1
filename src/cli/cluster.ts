import { InputError } from '../engine/input-error';
import { rankByGamma } from '../engine/peaks/ranking';
import { checkSettings } from '../engine/peaks/settings';
import { checkRows, hasTreeFor, type Opened, openFile } from '../table/open';
import { isProjectName } from '../table/project/signature';
import { namesByCluster } from '../table/project/work';
import { writeSummary } from '../table/summary';
import { toPoints } from '../table/to-points';
import { writeLabelled } from '../table/write';
import { Engine, type Progress, savedPeaks, type Stage } from '../workers/engine';
import { assignAsAsked } from './centers';
import type { ClusterOptions } from './cluster-options';
import { readInput } from './input';
import { UsageError } from './option-values';
import { checkOutputs, tableFormatOf, writeOutput } from './output';
import { describeClusters, describeDensity, describePoints, describeReading } from './report';
import { settingsFor } from './settings';
import { clearProgress, say, showProgress } from './terminal';

const STAGE_TITLES: Record<Stage, string> = { index: 'Indexing', density: 'Density ρ', dependent: 'Distance δ' };

/** `rhodelta cluster`: file to table to points to tree to labels to file. */
export async function cluster(path: string, options: ClusterOptions): Promise<void> {
  checkDensityOptions(options);
  const { output = '-', summary, graphSvg, dataSvg, raw, onlyClusters } = options;
  const format = isProjectName(output) ? 'project' : tableFormatOf(output);
  const summaryFormat = summary && tableFormatOf(summary);
  await checkOutputs(
    [output, summary, graphSvg, dataSvg].filter((each) => each !== undefined),
    [path, options.metadata],
  );

  const lap = stopwatch();
  const engine = new Engine({ workers: options.workers });
  const { table, source, project, settings, chosen, peaks, kept, readTime } = await findPeaks(
    engine,
    path,
    options,
    lap,
  ).finally(() => engine.close());
  const { columns, missing = 'skip', metric = 'euclidean' } = settings;
  const { rows, scale } = chosen;
  say(describeDensity(peaks));
  lap();

  const tree = rankByGamma(peaks.tree);
  const assignment = assignAsAsked(tree, rows, options, kept?.selection);
  describeClusters(assignment, rows, options).forEach(say);
  const absent = onlyClusters?.find((label) => label >= assignment.centers.length);
  if (absent !== undefined) throw new InputError(`There is no cluster ${absent}. Clusters count from 0.`);
  const assignTime = lap();

  const names = project?.work.names ?? {};
  const result = { ...assignment, tree, rows, names: namesByCluster(names, assignment.centers, rows) };
  if (format === 'project') {
    const { writeProject } = await import('../table/project/archive');
    const { selection } = assignment;
    const work = {
      reading: table.reading.options,
      settings: { columns, scale, missing, metric, ...peaks.settings },
      selection,
      names,
      comparison: project?.work.comparison,
    };
    await writeOutput(output, writeProject({ ...peaks, source, rowCount: table.rowCount, work, rows }));
  } else {
    const rowsOnScreen = output === '-' && process.stdout.isTTY;
    const onProgress = rowsOnScreen ? undefined : (fraction: number) => showProgress('Writing', fraction);
    await writeOutput(output, writeLabelled(table, result, { format, clusters: onlyClusters, raw }, onProgress));
  }
  if (summaryFormat) await writeOutput(summary, writeSummary(table, result, { format: summaryFormat, columns, raw }));
  if (graphSvg ?? dataSvg)
    await (await import('./plots')).writePlots({ ...chosen, table, columns, tree, assignment }, options);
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

async function read(engine: Engine, path: string, options: ClusterOptions): Promise<Opened> {
  const metadata = options.metadata === undefined ? undefined : await readInput(options.metadata);
  const source = { ...(await readInput(path)), metadata };
  engine.expectFile(source.bytes.length);
  return openFile(source, options, (fraction) => showProgress('Reading', fraction));
}

/** From the file to its tree. `kept` is a project's work, if the call leaves its tree as it is. */
async function findPeaks(engine: Engine, path: string, options: ClusterOptions, lap: () => number) {
  const opened = await read(engine, path, options);
  const { table, project } = opened;
  describeReading(table).forEach(say);
  const settings = settingsFor(opened, options);
  const chosen = toPoints(table, settings);
  describePoints(table, settings.columns, chosen).forEach(say);
  const found = { ...opened, settings, chosen, readTime: lap() };

  if (project && hasTreeFor(project, settings)) {
    checkRows(project, chosen.rows);
    return { ...found, peaks: savedPeaks(project), kept: project.work };
  }
  if (project) say("The settings differ from the project's, so its tree and selection are not used.");
  const onProgress = ({ stage, fraction }: Progress): void => showProgress(STAGE_TITLES[stage], fraction);
  return { ...found, peaks: await engine.compute(chosen.points, settings, { onProgress }), kept: undefined };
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
