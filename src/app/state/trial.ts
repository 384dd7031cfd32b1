import { trialClusters } from './clusters';
import type { Result, Step } from './store';

/** A step as it would be, with the result on the screen left as it is. */
export const trialOf = (result: Result, step: Step): Result => ({
  ...result,
  step,
  clusters: trialClusters(result.analysis, step.selection, step.colours),
});
