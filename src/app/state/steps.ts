/** Changes of settings and selection, and their undo. */
import { type Change, selectionAfter, settingsAfter } from '../../analysis/settings/changes';
import { AUTOMATIC } from '../../analysis/settings/defaults';
import { areSame } from '../../analysis/settings/keys';
import type { Offer } from '../../analysis/suggestion';
import { isHierarchical } from '../../engine/deltas/registry';
import { hasEdits } from '../../engine/peaks/edits';
import { type Selection, withNoiseBelow } from '../../engine/peaks/selection';
import { clustersOf } from './clusters';
import { computeResult } from './compute';
import { type Gesture, type History, recorded, travelled } from './history';
import { cancelJob, runJob } from './jobs';
import { steeringOf } from './steering';
import { type Dataset, getState, type Result, setState, type State, type Step } from './store';

/** Says what a step has lost. The notice goes with the next step, which its button would undo instead. */
const UNDO = { label: 'Undo', run: () => travel(-1) };
const withLoss = (message?: string): Pick<State, 'notice'> => {
  const { notice } = getState();
  return { notice: message ? { kind: 'warning', message, action: UNDO } : notice?.action === UNDO ? null : notice };
};

const editsLost = ({ clusters }: Result, next: Selection | null): string | undefined =>
  hasEdits(clusters.selection) && !hasEdits(next ?? {}) ? 'The new clusters replace your edits.' : undefined;

/**
 * Shows a step, at once if the tree stays the same. `history` is asked for when it is shown. On a new tree, the work on
 * the result `from` is carried over.
 */
function show(step: Step, history: () => History<Step>, from?: () => Result): void {
  const { dataset, result } = getState();
  if (!dataset) return;
  if (result && areSame(result.step.settings, step.settings)) {
    if (!areSame(getState().settings, step.settings)) cancelJob();
    setState({ history: history(), result: withStep(result, step), ...withLoss() });
    return;
  }
  void runJob('index', async (signal) => {
    setState({ settings: step.settings });
    const carry = from && (await import('./carry'));
    let loss: string | undefined;
    const next = await computeResult(dataset, step, getState().result, signal, (analysis) => {
      if (!carry) return step;
      const carried = carry.carriedStep(from(), analysis, step);
      loss = step.selection ? carried.loss : (editsLost(from(), null) ?? carried.loss);
      return carried.step;
    });
    const [was, is] = [result?.analysis.settings, next.analysis.settings];
    const sameKinds = was?.density === is.density && was.delta === is.delta;
    setState({ history: history(), result: next, hover: null, ...withLoss(loss), ...(!sameKinds && { logAxes: {} }) });
  });
}

const withStep = (result: Result, step: Step): Result => ({
  ...result,
  step,
  clusters: clustersOf(result.analysis, step.selection, step.colours),
});

export function take(step: Step, gesture?: Gesture, from = () => getState().result!): void {
  function history(): History<Step> {
    const { history, result } = getState();
    return !result || areSame(result.step, step) ? history : recorded(history, result.step, gesture);
  }
  show(step, history, from);
}

/** Takes an edit whose clusters have been worked out on the tree that is on the screen. */
export function takeTrial(trial: Result): void {
  const { result, history, settings } = getState();
  if (!result || areSame(result.step, trial.step)) return;
  if (!areSame(settings, trial.step.settings)) cancelJob();
  const { step, clusters } = trial;
  setState({ history: recorded(history, result.step), result: { ...result, step, clusters }, ...withLoss() });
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

/** The result that the drag of a slider began with, so that nothing is lost to a value that it only passes through. */
const dragged = new WeakMap<Dataset, Result>();

export function changeSettings(change: Change, gesture?: Gesture): void {
  const { dataset, result, settings, history } = getState();
  if (!dataset || !settings || !result) return;
  if (!gesture) dragged.delete(dataset);
  else if (history.gesture !== gesture) dragged.set(dataset, result);
  const origin = dragged.get(dataset);
  const { step, analysis, clusters } = origin ?? result;
  const next = settingsAfter(settings, change);
  if (areSame(next, result.step.settings)) return take(result.step, gesture);
  const before = { settings: step.settings, used: analysis.settings, clusters: clusters.peaks.length };
  // The automatic line on a classic graph came from another kind of δ, so it is carried over and not suggested anew.
  const { delta } = analysis.settings;
  const keepsLine = step.settings.peaks.delta === 'auto' && next.peaks.delta === delta && !isHierarchical(delta);
  const carried = keepsLine ? clusters.selection : step.selection;
  const selection = carried && selectionAfter({ ...before, selection: carried }, next);
  take({ ...step, settings: next, selection }, gesture, origin && (() => origin));
}

/** With null, the suggested centers are taken. */
function selectCenters(selection: Selection | null, gesture?: Gesture): void {
  const result = getState().result!;
  take({ ...result.step, selection }, gesture);
  // Taking back the last edit leaves an empty list, and is no loss.
  if (!selection?.groups && !selection?.merged) setState(withLoss(editsLost(result, selection)));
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
  if (areSame(step.settings.peaks, AUTOMATIC)) selectCenters(null);
  else take({ ...step, settings: { ...step.settings, peaks: AUTOMATIC }, selection: null });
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
