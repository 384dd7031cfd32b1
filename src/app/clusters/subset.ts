/** "Cluster only these": some rows take the place of the table, with a tree and an undo history of their own. */
import { AUTOMATIC } from '../../analysis/settings/defaults';
import { fieldsOf } from '../../analysis/settings/fields';
import { packPoints } from '../../engine/peaks/point-set';
import { titleOf } from '../insight/ClusterName';
import { computeResult } from '../state/compute';
import { NO_HISTORY } from '../state/history';
import { cancelJob, runJob } from '../state/jobs';
import { take } from '../state/steps';
import { getState, setState, type Step } from '../state/store';
import { withSubclusters } from './subclusters';

/** `points` must rise. `label` is the cluster that they are, if they are one. */
export function enterSubset(points: Int32Array, label?: number): void {
  const { dataset, result } = getState();
  if (!dataset || !result) return;
  const { rows } = result.analysis;
  const only = packPoints(rows ? points.map((point) => rows[point]) : points);
  // The kinds of ρ and δ stay if they were named. Their scales suit the whole, and are chosen anew.
  const asked = result.step.settings.peaks;
  const peaks = asked.delta === 'auto' ? AUTOMATIC : fieldsOf(asked, ['density', 'delta', 'approximate']);
  const step: Step = {
    settings: { points: { ...result.step.settings.points, only }, peaks },
    selection: null,
    names: {},
  };
  const title = label === undefined ? 'the selected rows' : `cluster ${titleOf(result, label)}`;
  void runJob('index', async (signal) => {
    const inner = await computeResult(dataset, step, result, signal);
    const { result: whole, history, outer } = getState();
    // After an edit meanwhile, the rows may no longer be a cluster.
    const around = { result: whole!, history, label: whole!.step === result.step ? label : undefined, title, outer };
    setState({ outer: around, result: inner, history: NO_HISTORY, hover: null, logAxes: {}, notice: null });
  });
}

/** With `keep`, the clusters go back into the whole, as one step of its history. */
export function leaveSubset(keep: boolean): void {
  cancelJob();
  const { outer: around, result: inner } = getState();
  if (!around || !inner) return;
  const { result, history, outer } = around;
  setState({ result, history, outer, settings: result.step.settings, hover: null, logAxes: {}, notice: null });
  if (keep) take(withSubclusters(around, inner));
}
