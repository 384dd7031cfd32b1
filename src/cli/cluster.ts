import { extname } from 'node:path';
import { clusteringOf, type Looks } from '../analysis/clustering';
import { settingsOptions } from '../analysis/command';
import type { Progress, Stage } from '../analysis/compute-tree';
import { alreadyFound, findPeaks } from '../analysis/find-peaks';
import { checkSettings } from '../analysis/settings/defaults';
import { areSame } from '../analysis/settings/keys';
import { backgroundIn, reasonFor } from '../analysis/suggestion';
import { hasEdits } from '../engine/peaks/edits';
import { computeHalo } from '../engine/peaks/halo';
import { hasSettings, type Opened, pointsOf, savedPeaks } from '../project/open';
import { isProjectName } from '../project/signature';
import { writeSummary } from '../table/summary';
import { type Engine, withEngine } from '../workers/engine';
import { namesAfter, namesCenters, selectAsAsked } from './centers';
import type { ClusterOptions } from './cluster-options';
import { openInput } from './input';
import { asUsage, UsageError } from './option-values';
import { checkClusterLabels, checkOutputs, tableFormatOf, writeOutput, writeTable } from './output';
import { describeRepeat, repeatOf, repeatOfEdits } from './repeat';
import { describeBackground, describeClusters, describeDensity } from './report';
import { describePoints, optionsToKeep } from './report-points';
import { settingsFor } from './settings';
import { clearProgress, say, showProgress } from './terminal';
import { sayTimings, stopwatch } from './timings';

const STAGE_TITLES: Record<Stage, string> = {
  index: 'Indexing',
  choose: 'Choosing',
  density: 'Density ρ',
  dependent: 'Distance δ',
};

/** Refuses wrong settings and outputs before any work is done. Gives the formats of the table and the summary. */
export async function checkCall(path: string, options: ClusterOptions) {
  asUsage(() => checkSettings(options, Infinity));
  const { output = '-', summary, graphSvg, dataSvg, report } = options;
  const format = isProjectName(output) ? ('project' as const) : tableFormatOf(output);
  const summaryFormat = summary ? tableFormatOf(summary) : undefined;
  if (report && !/^(\.html?)?$/i.test(extname(report))) {
    throw new UsageError(`A report is HTML, so it cannot be written as ${extname(report)}. Use .html.`);
  }
  await checkOutputs(
    [output, summary, graphSvg, dataSvg, report].filter((each) => each !== undefined),
    [path, options.metadata],
  );
  return { format, summaryFormat };
}

/** `rhodelta cluster`: file to table to points to tree to labels to file. `given` is the file, if it has been read. */
export async function cluster(path: string, options: ClusterOptions, given?: Opened): Promise<void> {
  if (options.like !== undefined) return (await import('./label-like')).labelLike(path, options.like, options);
  const { output = '-', summary, graphSvg, dataSvg, report, raw, onlyClusters } = options;
  const { format, summaryFormat } = await checkCall(path, options);

  const lap = stopwatch();
  const run = await withEngine({ workers: options.workers }, (engine) =>
    findClusters(engine, path, options, lap, given),
  );
  const { table, source, isProject, work: stored, made, found, assignment, looks, halo } = run;
  const { rows } = made;
  const tree = found.ranked();
  const { selection, centers } = assignment;
  const settings = { reading: table.reading.options, points: made.settings, peaks: found.settings, selection };
  checkClusterLabels(onlyClusters, assignment.centers.length);

  // A project brings its own reading.
  const repeated = isProject ? { ...settings, reading: {} } : settings;
  const centerRows = centers.map((center) => rows?.[center] ?? center);
  const choices = settingsOptions(repeated, table.columns, centerRows);
  // Edits that were made while picking are in no file that the call has read.
  const repeat =
    given && hasEdits(selection)
      ? repeatOfEdits(format === 'project' ? output : undefined)
      : repeatOf(path, choices, options);
  say(describeRepeat(repeat));

  const result = { ...assignment, tree, rows, halo };
  const layout = areSame(run.project?.work.points, made.settings) ? run.project?.layout : undefined;
  if (format === 'project') {
    const { writeProject } = await import('../project/archive');
    const { fingerprintOf } = await import('../project/fingerprint');
    const work = { ...settings, names: looks.names, colours: looks.colours, comparison: stored?.comparison };
    await writeOutput(
      output,
      writeProject({ ...found, source, fingerprint: fingerprintOf(table), work, rows, fits: made.fits, layout }),
    );
  } else {
    await writeTable(output, table, result, { format, clusters: onlyClusters, raw, workers: options.workers });
  }
  if (summary && summaryFormat)
    await writeOutput(summary, writeSummary(table, result, { ...settings.points, format: summaryFormat, raw }));
  if (graphSvg ?? dataSvg ?? report) {
    const { writePlots } = await import('./plots');
    const name = source.name || 'standard input';
    const drawn = { name, table, made, tree, peaks: found.settings, assignment, halo, colours: looks.colours };
    await writePlots({ ...drawn, reason: run.reason, choices, repeat, layout }, options);
  }
  clearProgress();

  if (options.timings) sayTimings({ ...run.timings, write: lap() });
}

/** From the file to its labels. */
export async function findClusters(
  engine: Engine,
  path: string,
  options: ClusterOptions,
  lap: () => number,
  given?: Opened,
) {
  const opened = given ?? (await openInput(engine, path, options));
  const { work, project } = opened;
  const settings = settingsFor(opened, options);
  const made = pointsOf(opened, settings.points);
  const { points, rows } = made;
  describePoints(opened, made, options).forEach(say);
  const read = lap();

  const kept = work && hasSettings(work, settings) ? work : undefined;
  if (work && !kept) say("The settings differ from the project's, so its tree and selection are not used.");
  const suggest = !namesCenters(options, kept?.selection);
  const onProgress = ({ stage, fraction }: Progress): void => showProgress(STAGE_TITLES[stage], fraction);
  const found =
    kept && project
      ? alreadyFound(savedPeaks(project, rows), points)
      : await findPeaks(engine, points, settings.peaks, { clusters: options.clusters, suggest, onProgress });
  say(describeDensity(found));
  lap();

  const selection = selectAsAsked(found, rows, options, kept?.selection);
  const looks: Looks = kept ?? namesAfter(opened, { tree: found.ranked(), rows, selection });
  const assignment = { ...clusteringOf(found.ranked(), { ...looks, selection }, rows), selection };
  if (kept && hasEdits(kept.selection) && !hasEdits(selection))
    say("The call chooses the centers, so the project's merges and rows placed by hand are not used.");
  describeClusters(assignment, made, options).forEach(say);
  const scaled = settings.points.scale !== made.settings.scale && made.settings.scale !== 'none';
  const reason = suggest && !options.rhoMin ? reasonFor(found.suggestion(), found.settings.delta, scaled) : undefined;
  if (reason) say(`${reason} To overrule that, use --clusters.`);
  const isRhoMinOpen = options.rhoMin === undefined && assignment.selection.rhoMin === 0;
  const background = isRhoMinOpen && backgroundIn(found.ranked(), found.settings, assignment.selection);
  if (background) {
    const samePoints = optionsToKeep(opened, made.settings, { ...options, rhoMin: background.rhoMin });
    say(describeBackground(background, found.settings, assignment.selection, samePoints));
  }
  const halo = options.halo
    ? await engine.withIndex(points, (index) => computeHalo(index, found.settings, found.tree.rho, assignment.labels))
    : undefined;
  const { index, choose, density, dependent } = found.timings;
  const timings = { read, index, density: choose + density, dependent, assign: lap() };
  return { ...opened, made, found, assignment, looks, reason, halo, timings };
}
