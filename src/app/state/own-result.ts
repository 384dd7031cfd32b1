/** A result for 2-D points that are no table, such as a drawing or a lesson's, so that the same plots can show it. */
import { type Peaks, rankPeaks } from '../../analysis/compute-tree';
import type { Selection } from '../../engine/peaks/selection';
import type { Points } from '../../engine/points';
import { arrange, type Arranged } from '../../figures/arrange';
import { type Coordinates, extentOf } from '../../figures/axis';
import { withPointDefaults } from '../../table/points/settings';
import { clustersOf } from './clusters';
import type { Result } from './store';

/** Two columns, as they are. */
export const PLANE = withPointDefaults({ columns: [0, 1], scale: 'none' as const });

/** There must be a point. Without a selection, the one at the largest fall in γ is taken. */
export function ownResult(points: Points, peaks: Peaks, selection: Selection | null): Result {
  return arrangedResult(points, { ...peaks, ...arrange(rankPeaks(peaks), points) }, selection);
}

/** The same, where a worker has done the arranging. */
export function arrangedResult(points: Points, peaks: Peaks & Arranged, selection: Selection | null): Result {
  function axis(title: string, k: number): Coordinates {
    const values = new Float64Array(peaks.tree.rho.length);
    for (let point = 0; point < values.length; point++) values[point] = points.data[2 * point + k];
    return { title, values, extent: extentOf(values) };
  }
  const rest = { points: PLANE, rows: null, filled: 0, leftOut: { count: 0, lines: [] } };
  const analysis = { ...peaks, ...rest };
  return {
    step: { settings: { points: PLANE, peaks: peaks.settings }, selection, names: {} },
    analysis,
    clusters: clustersOf(analysis, selection),
    plane: { choices: [0, 1], coordinates: [axis('x', 0), axis('y', 1)] },
  };
}

export const withSelection = (result: Result, selection: Selection | null): Result => ({
  ...result,
  step: { ...result.step, selection },
  clusters: clustersOf(result.analysis, selection),
});
