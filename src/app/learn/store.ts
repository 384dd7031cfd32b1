/** The Learn view's state, and what can be changed within a step. None of it touches the open table. */
import { create } from 'zustand';
import type { PeakSettings } from '../../analysis/settings/schema';
import { LatestJob } from '../../workers/latest-job';
import { reportError } from '../state/jobs';
import { withSelection } from '../state/own-result';
import { steeringOf } from '../state/steering';
import { useStore } from '../state/store';
import type { Data, Swap } from './data';
import type { Quantity } from './explanations';
import type { LessonId } from './link';
import { computeScene, type Scene } from './scene';

/** `step` counts from 0. */
export interface Place {
  lesson: LessonId;
  step: number;
}

export interface LearnState {
  place: Place;
  swap: Swap | null;
  /** What the teacher has settled on for the swapped data. */
  tuned: Pick<Data, 'cutoff' | 'clusters'>;
  scene: Scene | null;
  /** Goes up whenever a step is entered, which starts its slide afresh. */
  visit: number;
  /** The point that is shown while the pointer is on none. */
  pinned: number;
  /** The number that is being pointed at. */
  asked: { quantity: Quantity; point: number } | null;
  solved: LessonId[];
  /** Why the link in the address could not be opened. */
  refusal: string | null;
  projector: boolean;
}

export const useLearn = create<LearnState>(() => ({
  place: { lesson: 'density', step: 0 },
  swap: null,
  tuned: {},
  scene: null,
  visit: 0,
  pinned: 0,
  asked: null,
  solved: [],
  refusal: null,
  projector: false,
}));

const { getState, setState } = useLearn;

const changing = new LatestJob();
let idle: Promise<unknown> = Promise.resolve();

/** Applies a change that takes time, unless a later one has been asked for. One runs at a time, as they share an engine. */
export function applyLatest(change: () => Promise<Partial<LearnState>>): Promise<void> {
  const signal = changing.start();
  const applied = idle.then(async () => {
    if (signal.aborted) return;
    const changed = await change();
    if (changing.finish(signal)) setState(changed);
  });
  idle = Promise.allSettled([applied]);
  return applied;
}

/** Thresholds lose their meaning when ρ or δ change, so only the number of centers is kept. */
export function changeSettings(settings: PeakSettings): void {
  const scene = getState().scene!;
  const clusters = Math.max(1, scene.result.clusters.centers.length);
  applyLatest(async () => ({ scene: await computeScene(scene, settings, { rhoMin: 0, rule: { clusters } }) })).catch(
    reportError,
  );
}

export const lessonSteering = steeringOf(
  () => getState().scene!.result,
  (selection) => setState(({ scene }) => ({ scene: { ...scene!, result: withSelection(scene!.result, selection) } })),
);

export const pin = (pinned: number): void => setState({ pinned });
export const ask = (asked: LearnState['asked']): void => setState({ asked });
export const markSolved = (): void => setState(({ solved, place }) => ({ solved: [...solved, place.lesson] }));

/** The attribute stays when the view is left, so that the whole app can be shown on a projector. */
export function toggleProjector(): void {
  setState({ projector: document.documentElement.toggleAttribute('data-projector') });
}

/** The point that the slide is about: the one under the pointer, or else the pinned one. */
export function useShownPoint(): number {
  const hovered = useStore((state) => state.hover?.point);
  const pinned = useLearn((state) => state.pinned);
  return hovered ?? pinned;
}
