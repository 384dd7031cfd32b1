/** Fetches from a dataset's worker whatever a step needs that the result on the screen does not already have. */
import { chooseCenters, topRanked } from '../../engine/peaks/selection';
import { prepareLogAxis } from '../../figures/axis';
import { scalesFor } from '../../figures/decision-scales';
import type { Work } from '../../project/work';
import type { Analysis } from '../session/session';
import { clustersOf } from './clusters';
import { planeAfter } from './plane';
import { pagePauses } from './slices';
import { type Dataset, getState, type Result, type Step } from './store';

/** `complete` may change the step once its tree is known, except for its settings. */
export async function computeResult(
  dataset: Dataset,
  asked: Step,
  before: Result | null,
  signal: AbortSignal,
  complete?: (analysis: Analysis) => Step,
): Promise<Result> {
  const { session } = dataset;
  signal.addEventListener('abort', () => session.cancel());
  const analysis = await session.call((api) => {
    signal.throwIfAborted();
    return api.analyse(asked.settings);
  });

  signal.throwIfAborted();
  // Meanwhile the user may have chosen other axes, or a layout may have settled.
  const plane = await planeAfter(before && getState().result, dataset, analysis);
  signal.throwIfAborted();
  const pause = pagePauses(signal);
  const step = complete?.(analysis) ?? asked;
  const clusters = clustersOf(analysis, step.selection, step.colours);
  const { tree, extents, suggestion } = analysis;
  // With one cluster there is no center to show, so the scales suit the best split.
  const split = clusters.peaks.length < 2 && suggestion?.runnersUp[0];
  const logAxes = scalesFor(tree, extents, split ? chooseCenters(tree, split.selection) : clusters.peaks);
  await pause();
  const shown = { ...logAxes, ...getState().logAxes };
  for (const axis of ['rho', 'delta'] as const) if (shown[axis]) await prepareLogAxis(tree[axis], extents[axis], pause);
  return { step, analysis, plane, clusters, logAxes };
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
    colours: step.colours,
    comparison: step.comparison,
  };
}
