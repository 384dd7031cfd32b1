import { clusteringOf } from '../analysis/clustering';
import { rankPeaks } from '../analysis/compute-tree';
import { InputError } from '../engine/input-error';
import { openFile, pointsOf, savedPeaks } from '../project/open';
import { withEngine } from '../workers/engine';
import { describeNewRows, labelNewRows } from '../analysis/new-rows';
import type { ClusterOptions } from './cluster-options';
import { openInput, readInput } from './input';
import { checkClusterLabels, checkOutputs, tableFormatOf, writeTable } from './output';
import { clearProgress, say, showProgress } from './terminal';

/** `rhodelta cluster FILE --like PROJECT`: the file's rows, each with one of the project's clusters. */
export async function labelLike(path: string, projectPath: string, options: ClusterOptions): Promise<void> {
  const { output = '-', onlyClusters, raw } = options;
  const format = tableFormatOf(output);
  await checkOutputs([output], [path, projectPath, options.metadata]);
  const { table, project, correction } = await openFile(await readInput(projectPath));
  if (correction && !project) {
    throw new InputError(
      `The data in ${projectPath} is now read differently, so its clusters no longer hold. ` +
        'Give it to rhodelta cluster with -o NAME.rhodelta, and use that project.',
    );
  }
  if (!project) throw new InputError(`${projectPath} is not a project. Write one with -o NAME.rhodelta.`);
  const { work } = project;
  const made = pointsOf({ table, project }, work.points);
  const { labels, centers, names } = clusteringOf(rankPeaks(savedPeaks(project, made.rows)), work, made.rows);
  checkClusterLabels(onlyClusters, centers.length);

  return withEngine({ workers: options.workers }, async (engine) => {
    const { table: fresh } = await openInput(engine, path, options);
    const onProgress = (fraction: number): void => showProgress('Labelling', fraction);
    const found = await labelNewRows(engine, { table, made, settings: work, rho: project.tree.rho, labels }, fresh, {
      onProgress,
    });
    say(describeNewRows(fresh, found));
    await writeTable(
      output,
      fresh,
      { ...found, names },
      { format, clusters: onlyClusters, raw, workers: options.workers },
    );
    clearProgress();
  });
}
