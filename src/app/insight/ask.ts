/** Between the page, which keeps labels by place in the preorder, and the table's worker, which takes them by point. */
import { type Remote, transfer } from 'comlink';
import type { Analysis } from '../session/session';
import type { InsightJob } from '../session/insight';
import type { SessionWorker } from '../session/session-worker';
import { type Clusters, labelsOf } from '../state/clusters';
import { getState } from '../state/store';

type Question<T> = (insight: Remote<SessionWorker>['insight']) => Promise<T>;

export const ask = <T>(question: Question<T>): Promise<T> =>
  getState().dataset!.session.call((api) => question(api.insight));

export function askFor<T>(job: InsightJob, signal: AbortSignal, question: Question<T>): Promise<T> {
  // If the worker is gone, so is the job.
  const cancel = (): void => void ask((insight) => insight.cancel(job)).catch(() => {});
  signal.addEventListener('abort', cancel);
  return ask(question).finally(() => signal.removeEventListener('abort', cancel));
}

/** Marked to be moved to the worker, not copied. */
export function labelsToSend(analysis: Analysis, clusters: Clusters): Int32Array {
  const labels = labelsOf(analysis, clusters);
  return transfer(labels, [labels.buffer]);
}

export function byPlace<T extends Int32Array | Uint8Array>({ preorder: { placeOf } }: Analysis, byPoint: T): T {
  const placed = byPoint.slice() as T;
  for (let point = 0; point < placeOf.length; point++) placed[placeOf[point]] = byPoint[point];
  return placed;
}
