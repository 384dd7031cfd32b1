/** For tests: what the app would have on its screen for some points, made by the real pipeline on the calling thread. */
import { findPeaks } from '../analysis/find-peaks';
import type { PeakSettings } from '../analysis/settings/schema';
import { ownResult } from '../app/state/own-result';
import type { Result } from '../app/state/store';
import { trialOf } from '../app/state/trial';
import type { Selection } from '../engine/peaks/selection';
import { withEngine } from '../workers/engine';

/** With `rows`, only those rows of the table are points. */
export async function resultFor(
  table: number[][],
  peaks: PeakSettings,
  selection: Selection | null,
  rows: Int32Array | null = null,
): Promise<Result> {
  const points = { data: Float64Array.from((rows ? Array.from(rows, (row) => table[row]) : table).flat()), dims: 2 };
  const { tree, settings, neighbours, width } = await withEngine({}, (engine) => findPeaks(engine, points, peaks));
  const result = ownResult(points, { tree, settings, neighbours, width }, selection);
  return trialOf({ ...result, analysis: { ...result.analysis, rows } }, result.step);
}
