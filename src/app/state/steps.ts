/** Changes of settings and selection, and their undo. */
import { type Change, selectionAfter, settingsAfter } from '../../analysis/settings/changes';
import { AUTOMATIC } from '../../analysis/settings/defaults';
import { areSame } from '../../analysis/settings/keys';
import type { Offer } from '../../analysis/suggestion';
import { isHierarchical } from '../../engine/deltas/registry';
import { type Selection, withNoiseBelow } from '../../engine/peaks/selection';
import { clustersOf } from './clusters';
import { computeResult } from './compute';
import { type Gesture, type History, recorded, travelled } from './history';
import { cancelJob, runJob } from './jobs';
import { steeringOf } from './steering';
import { getState, setState, type Step } from './store';

/** Shows a step, at once if the tree stays the same. `history` is asked for when it is shown. */
function show(step: Step, history: () => History<Step>): void {
  const { dataset, result } = getState();
  if (!dataset) return;
  if (result && areSame(result.step.settings, step.settings)) {
    if (!areSame(getState().settings, step.settings)) cancelJob();
    setState({
      history: history(),
      result: { ...result, step, clusters: clustersOf(result.analysis, step.selection, step.colours) },
    });
    return;
  }
  void runJob('index', async (signal) => {
    setState({ settings: step.settings });
    const next = await computeResult(dataset, step, getState().result, signal);
    const [was, is] = [result?.analysis.settings, next.analysis.settings];
    const sameKinds = was?.density === is.density && was.delta === is.delta;
    setState({ history: history(), result: next, hover: null, ...(!sameKinds && { logAxes: {} }) });
  });
}

function take(step: Step, gesture?: Gesture): void {
  show(step, () => {
    const { history, result } = getState();
    return !result || areSame(result.step, step) ? history : recorded(history, result.step, gesture);
  });
}

/** Moves through the history: −1 is undo, 1 is redo. */
export function travel(direction: -1 | 1): void {
  const { history, result, settings } = getState();
  if (!result) return;
  // A change that is still being computed is the latest one, so undo takes back that.
  if (direction < 0 && !areSame(settings, result.step.settings)) return cancelJob();
  const to = travelled(history, result.step, direction);
  if (to) show(to.step, () => to.history);
}

export function changeSettings(change: Change, gesture?: Gesture): void {
  const { result, settings } = getState();
  if (!settings || !result) return;
  const { step, analysis, clusters } = result;
  const next = settingsAfter(settings, change);
  if (areSame(next, step.settings)) return take(step, gesture);
  const before = { settings: step.settings, used: analysis.settings, clusters: clusters.peaks.length };
  // The automatic line on a classic graph came from another kind of δ, so it is carried over and not suggested anew.
  const { delta } = analysis.settings;
  const keepsLine = step.settings.peaks.delta === 'auto' && next.peaks.delta === delta && !isHierarchical(delta);
  const carried = keepsLine ? clusters.selection : step.selection;
  const selection = carried && selectionAfter({ ...before, selection: carried }, next);
  take({ ...step, settings: next, selection }, gesture);
}

/** With null, the suggested centers are taken. */
function selectCenters(selection: Selection | null, gesture?: Gesture): void {
  take({ ...getState().result!.step, selection }, gesture);
}

/** Takes the suggestion or a runner-up, and keeps ρmin. */
export function takeOffer(offer: Offer): void {
  const { analysis, clusters } = getState().result!;
  const { rhoMin } = clusters.selection;
  const isSuggested = offer === analysis.suggestion && rhoMin === 0;
  selectCenters(isSuggested ? null : withNoiseBelow(analysis.tree, offer.selection, rhoMin));
}

/** Leaves ρ, δ and the centers to the automatic choice again. */
export function chooseAutomatically(): void {
  const { step } = getState().result!;
  take({ ...step, settings: { ...step.settings, peaks: AUTOMATIC }, selection: null });
}

export const tableSteering = steeringOf(() => getState().result!, selectCenters);

export function nameCluster(centerRow: number, name: string): void {
  const { result } = getState();
  if (!result) return;
  const names = Object.entries<string>({ ...result.step.names, [centerRow]: name.trim() }).filter(([, each]) => each);
  take({ ...result.step, names: Object.fromEntries(names) });
}

export function setComparison(comparison: Step['comparison'], gesture?: Gesture): void {
  const { result } = getState();
  if (result) take({ ...result.step, comparison }, gesture);
}
