/** Fetches from a dataset's worker whatever a step needs that the result on the screen does not already have. */
import { topRanked } from '../../engine/peaks/selection';
import type { Work } from '../../project/work';
import { clustersOf } from './clusters';
import { planeAfter } from './plane';
import type { Dataset, Result, Step } from './store';

export async function computeResult(
  dataset: Dataset,
  step: Step,
  before: Result | null,
  signal: AbortSignal,
): Promise<Result> {
  const { session } = dataset;
  signal.addEventListener('abort', () => session.cancel());
  const analysis = await session.call((api) => {
    signal.throwIfAborted();
    return api.analyse(step.settings);
  });

  const plane = await planeAfter(before, dataset, analysis);
  signal.throwIfAborted();
  return { step, analysis, plane, clusters: clustersOf(analysis, step.selection) };
}

/** The result with every default resolved, as it is stored. */
export function workOf({ info }: Dataset, { step, analysis, clusters }: Result): Work {
  const { selection } = clusters;
  const { rule } = selection;
  // Raising ρmin can leave fewer points than clusters were asked for, which the command line would refuse.
  const possible = 'clusters' in rule && topRanked(analysis.tree, selection.rhoMin, rule.clusters).length;
  return {
    reading: info.reading?.options ?? {},
    points: analysis.points,
    peaks: analysis.settings,
    selection: 'clusters' in rule ? { ...selection, rule: { clusters: possible || rule.clusters } } : selection,
    names: step.names,
    comparison: step.comparison,
  };
}
