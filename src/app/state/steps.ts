/** Changes of settings and selection, and their undo. */
import type { Selection } from '../../engine/peaks/selection';
import type { PeakSettings } from '../../engine/peaks/settings';
import type { Settings } from '../session/session';
import { clustersOf } from './clusters';
import { computeResult, sameJson } from './compute';
import { type Gesture, type History, recorded, travelled } from './history';
import { cancelJob, runJob } from './jobs';
import { steeringOf } from './steering';
import { getState, type Result, setState, type Step } from './store';

/** Shows a step, at once if the tree stays the same. `history` is asked for when it is shown. */
function show(step: Step, history: () => History<Step>): void {
  const { dataset, result } = getState();
  if (!dataset) return;
  if (result && sameJson(result.step.settings, step.settings)) {
    if (!sameJson(getState().settings, step.settings)) cancelJob();
    setState({
      history: history(),
      result: { ...result, step, clusters: clustersOf(result.analysis, step.selection) },
    });
    return;
  }
  void runJob('index', async (signal) => {
    setState({ settings: step.settings });
    const next = await computeResult(dataset, step, getState().result, signal);
    setState({ history: history(), result: next, hover: null });
  });
}

function take(step: Step, gesture?: Gesture): void {
  show(step, () => {
    const { history, result } = getState();
    return !result || sameJson(result.step, step) ? history : recorded(history, result.step, gesture);
  });
}

/** Moves through the history: −1 is undo, 1 is redo. */
export function travel(direction: -1 | 1): void {
  const { history, result, settings } = getState();
  if (!result) return;
  // A change that is still being computed is the latest one, so undo takes back that.
  if (direction < 0 && !sameJson(settings, result.step.settings)) return cancelJob();
  const to = travelled(history, result.step, direction);
  if (to) show(to.step, () => to.history);
}

/** Keeps as much of the selection as still has its meaning under new settings. */
function carryOver({ step, clusters, analysis }: Result, next: Settings): Selection | null {
  const { selection, settings } = step;
  if (!selection) return null;
  const samePoints = (['columns', 'scale', 'missing', 'metric'] as const).every((key) =>
    sameJson(settings[key], next[key]),
  );
  const sameDensity = next.density ? next.density === analysis.settings.density : !settings.density;
  const edited = Boolean(selection.added?.length || selection.removed?.length);
  const sameDelta = (next.delta ?? analysis.settings.delta) === analysis.settings.delta;
  const rule = samePoints && sameDelta && !edited ? selection.rule : { clusters: Math.max(1, clusters.centers.length) };
  return { rhoMin: samePoints && sameDensity ? selection.rhoMin : 0, rule };
}

export function changeSettings(change: Partial<Settings>, gesture?: Gesture): void {
  const { result, settings } = getState();
  if (!settings || !result) return;
  const next = { ...settings, ...change };
  const unchanged = sameJson(next, result.step.settings);
  take(unchanged ? result.step : { ...result.step, settings: next, selection: carryOver(result, next) }, gesture);
}

function select(selection: Selection | null, gesture?: Gesture): void {
  take({ ...getState().result!.step, selection }, gesture);
}

/** Replaces how ρ and δ are measured, and the selection. With neither, both are chosen automatically again. */
export function startFrom(kind?: PeakSettings, selection: Selection | null = null): void {
  const { step } = getState().result!;
  const { columns, scale, missing, metric } = step.settings;
  take({ ...step, settings: { columns, scale, missing, metric, ...kind }, selection });
}

export const tableSteering = steeringOf(() => getState().result!, select);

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
