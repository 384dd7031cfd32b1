/** Undo and redo, for any kind of step. A history is a value, and the present step is kept outside it. */

/** Changes that carry the same gesture, such as those of one drag, are undone together. */
export type Gesture = symbol;

export interface History<Step> {
  /** Oldest first. */
  past: readonly Step[];
  /** Nearest first. */
  future: readonly Step[];
  /** The gesture that made the present step, if that is still the latest change. */
  gesture?: Gesture;
}

export const HISTORY_LENGTH = 200;

export const NO_HISTORY: History<never> = { past: [], future: [] };

/** The history once a change has replaced `present`. */
export function recorded<Step>(history: History<Step>, present: Step, gesture?: Gesture): History<Step> {
  if (gesture !== undefined && gesture === history.gesture) return history;
  return { past: [...history.past, present].slice(-HISTORY_LENGTH), future: [], gesture };
}

/** Where undo (−1) or redo (1) leads, or undefined if there is no such step. */
export function travelled<Step>(
  { past, future }: History<Step>,
  present: Step,
  direction: -1 | 1,
): { step: Step; history: History<Step> } | undefined {
  const steps = [...past, present, ...future];
  const to = past.length + direction;
  if (to < 0 || to >= steps.length) return undefined;
  return { step: steps[to], history: { past: steps.slice(0, to), future: steps.slice(to + 1) } };
}
