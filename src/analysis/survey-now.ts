import { type Findings, surveySample } from '../engine/choice/choose';
import { surveyOf } from '../engine/choice/survey';
import { scanOf } from '../engine/live/dynamic-search';
import { type Space, subsetOf } from '../engine/points';
import { runNow } from '../engine/steps';

/** What `survey` finds on the pool, on the calling thread: for the library's `assign`, which cannot wait. */
export function surveyNow(space: Space): Findings {
  const sample = surveySample(space);
  return { sample, survey: runNow(surveyOf(scanOf(subsetOf(space, sample)))) };
}
