/** What the app's worker does for the Compare view. Loaded when the view first asks. */
import { TooManyPoints } from '../../engine/methods/too-many';
import type { Basis } from '../../project/comparison';
import { toTexts } from '../../table/to-texts';
import { type Labels, writeLabelled, type WriteOptions } from '../../table/write';
import { type MethodJob, type MethodRun, runMethodJob, type Subject, withSubject } from '../../analysis/run-method';
import { toBlob } from './export';
import type { JobContext, Workspace } from './workspace';

export { assess } from './compare-scores';

function subjectOf(workspace: Workspace, on: Basis): Subject {
  if ('text' in on) {
    const { texts, rows } = toTexts(workspace.table, on.text);
    return { items: { texts }, rows };
  }
  const { points, rows } = workspace.pointsFor(on);
  return { items: points, rows };
}

export type RunAnswer = MethodRun | Pick<TooManyPoints, 'count' | 'limit'>;

/** Too many points are an answer and not an error, since an error would reach the page without its numbers. */
export async function run({ workspace, ...options }: JobContext, on: Basis, job: MethodJob): Promise<RunAnswer> {
  try {
    return await runMethodJob(workspace.engine, subjectOf(workspace, on), job, options);
  } catch (error) {
    if (error instanceof TooManyPoints) return { count: error.count, limit: error.limit };
    throw error;
  }
}

/** The radii at which points have `minPts` points around them, rising. */
export async function kDistanceCurve(
  { workspace, signal }: JobContext,
  on: Basis,
  sample: number | undefined,
  minPts: number,
): Promise<Float64Array> {
  const { kDistances } = await import('../../engine/methods/k-distances');
  return withSubject(
    workspace.engine,
    subjectOf(workspace, on),
    sample,
    (index, { items }) => kDistances({ index, texts: 'texts' in items ? items.texts : undefined }, minPts),
    signal,
  );
}

export function exportLabels(
  { workspace, signal, onProgress }: JobContext,
  labels: Labels,
  options: WriteOptions,
): Promise<Blob> {
  return toBlob(writeLabelled(workspace.table, labels, options, onProgress, workspace.engine), signal);
}
