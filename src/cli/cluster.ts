import { computeHalo } from '../engine/peaks/halo';
import { rankByGamma } from '../engine/peaks/ranking';
import type { Selection } from '../engine/peaks/selection';
import { checkSettings } from '../engine/peaks/settings';
import { checkRows, hasTreeFor } from '../project/open';
import { isProjectName } from '../project/signature';
import { namesByCluster } from '../project/work';
import { writeSummary } from '../table/summary';
import { toPoints } from '../table/to-points';
import { Chooser, explainChoice } from '../analysis/choice';
import { type Engine, type Progress, savedPeaks, type Stage, withEngine } from '../workers/engine';
import { assignAsAsked } from './centers';
import type { ClusterOptions } from './cluster-options';
import { openInput } from './input';
import { asUsage } from './option-values';
import { checkClusterLabels, checkOutputs, tableFormatOf, writeOutput, writeTable } from './output';
import { describeClusters, describeDensity, describePoints } from './report';
import { settingsFor } from './settings';
import { clearProgress, say, showProgress } from './terminal';
import { sayTimings, stopwatch } from './timings';

const STAGE_TITLES: Record<Stage, string> = { index: 'Indexing', density: 'Density ρ', dependent: 'Distance δ' };

/** `rhodelta cluster`: file to table to points to tree to labels to file. */
export async function cluster(path: string, options: ClusterOptions): Promise<void> {
  if (options.like !== undefined) return (await import('./label-like')).labelLike(path, options.like, options);
  asUsage(() => checkSettings(options, Infinity));
  const { output = '-', summary, graphSvg, dataSvg, raw, onlyClusters } = options;
  const format = isProjectName(output) ? 'project' : tableFormatOf(output);
  const summaryFormat = summary && tableFormatOf(summary);
  await checkOutputs(
    [output, summary, graphSvg, dataSvg].filter((each) => each !== undefined),
    [path, options.metadata],
  );

  const lap = stopwatch();
  const run = await withEngine({ workers: options.workers }, (engine) => findClusters(engine, path, options, lap));
  const { table, source, project, settings, chosen, peaks, tree, assignment, halo } = run;
  const { columns, missing = 'skip', metric = 'euclidean' } = settings;
  const { rows, scale } = chosen;
  checkClusterLabels(onlyClusters, assignment.centers.length);

  const names = project?.work.names ?? {};
  const result = { ...assignment, tree, rows, halo, names: namesByCluster(names, assignment.centers, rows) };
  if (format === 'project') {
    const { writeProject } = await import('../project/archive');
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
    await writeTable(output, table, result, { format, clusters: onlyClusters, raw });
  }
  if (summaryFormat) await writeOutput(summary, writeSummary(table, result, { format: summaryFormat, columns, raw }));
  if (graphSvg ?? dataSvg)
    await (await import('./plots')).writePlots({ ...chosen, table, columns, tree, assignment }, options);
  clearProgress();

  if (options.timings) sayTimings({ ...run.timings, write: lap() });
}

/** From the file to its labels. */
async function findClusters(engine: Engine, path: string, options: ClusterOptions, lap: () => number) {
  const opened = await openInput(engine, path, options);
  const { table, project } = opened;
  const settings = settingsFor(opened, options);
  const chosen = toPoints(table, settings);
  const { points, rows } = chosen;
  describePoints(table, settings.columns, chosen).forEach(say);
  const read = lap();

  const kept = project && hasTreeFor(project, settings) ? project : undefined;
  if (kept) checkRows(kept, rows);
  else if (project) say("The settings differ from the project's, so its tree and selection are not used.");
  const chooser = new Chooser(engine, points);
  const settled = await chooser.settle(settings, undefined, options.clusters);
  const choosing = lap();
  const onProgress = ({ stage, fraction }: Progress): void => showProgress(STAGE_TITLES[stage], fraction);
  const peaks = kept ? savedPeaks(kept) : await engine.compute(points, settled, { onProgress });
  say(describeDensity(peaks));
  lap();

  const tree = rankByGamma(peaks.tree);
  const suggest = async (): Promise<Selection> => (await chooser.suggester())(tree);
  const assignment = await assignAsAsked(tree, rows, options, kept?.work.selection, suggest);
  describeClusters(assignment, rows, options).forEach(say);
  if (assignment.suggested && !options.rhoMin) {
    const reason = explainChoice(assignment.centers.length, settings, chosen.scale, peaks.settings);
    say(`${reason} To overrule that, use --clusters.`);
  }
  const halo = options.halo
    ? await engine.withIndex(points, (index) => computeHalo(index, peaks.settings, tree.rho, assignment.labels))
    : undefined;
  const density = peaks.timings.density + (settled === settings ? 0 : choosing);
  const timings = { read, ...peaks.timings, density, assign: lap() };
  return { ...opened, settings, chosen, peaks, tree, assignment, halo, timings };
}
