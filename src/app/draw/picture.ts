/** From the worker's answer and a selection to what the plots show. */
import { matchKeys } from '../../engine/live/match-keys';
import type { Selection } from '../../engine/peaks/selection';
import type { Coordinates } from '../../figures/axis';
import type { Followed } from './follower/follower';
import { labelsOf } from '../state/clusters';
import { arrangedResult, withSelection } from '../state/own-result';
import type { Result } from '../state/store';
import { type Before, heirOf, inheritColours, steadyExtent } from './continuity';
import { type Drawing, selectionByRows, titleOf, withPicks } from './drawing';

export interface Picture {
  /** The drawing that it shows, which the one under the pen may be ahead of. Its picks have passed to their heirs. */
  drawing: Drawing;
  followed: Followed;
  /** Its plane has the extent of the drawing's box. */
  result: Result;
  labels: Int32Array;
  colours: Uint8Array;
}

const beforeOf = ({ drawing, labels, colours, followed }: Picture, keys: Float64Array): Before => ({
  labels,
  colours,
  delta: followed.tree.delta,
  was: matchKeys(drawing.keys, keys),
});

function inheritPicks(
  selection: Selection,
  last: Picture,
  before: Before,
  next: Drawing,
  { tree }: Followed,
): Selection {
  const { keys, data } = last.drawing;
  return withPicks(selection, (key) => {
    const pick = keys.indexOf(key);
    if (pick < 0) return key;
    const distance = (row: number): number =>
      Math.hypot(next.data[2 * row] - data[2 * pick], next.data[2 * row + 1] - data[2 * pick + 1]);
    return next.keys[heirOf(pick, before, tree, distance)] ?? -1;
  });
}

function newResult(drawing: Drawing, followed: Followed, last?: Picture): Result {
  const { data, keys, selection, columns, box } = drawing;
  const steady = last?.result.analysis.extents;
  const deltaMin = selection && 'deltaMin' in selection.rule ? selection.rule.deltaMin : 0;
  // Where all is noise, the decision graph quotes the largest ρ, so that one must be the true one.
  const allNoise = followed.extents.rho.max < (selection?.rhoMin ?? 0);
  const extents = {
    rho: allNoise ? followed.extents.rho : steadyExtent(steady?.rho, followed.extents.rho, 0),
    delta: steadyExtent(steady?.delta, followed.extents.delta, Math.min(1.1 * deltaMin, box[0][1] - box[0][0])),
  };
  const result = arrangedResult({ data, dims: 2 }, { ...followed, extents }, selectionByRows(selection, keys));
  const axis = (k: number): Coordinates => ({
    title: titleOf(columns[k]),
    values: result.plane.coordinates[k].values,
    extent: { min: box[k][0], max: box[k][1], leastPositive: Infinity },
  });
  return { ...result, plane: { ...result.plane, coordinates: [axis(0), axis(1)] } };
}

/** `followed` is the answer for the drawing's points, and `shown` the picture on the screen. */
export function pictureOf(asked: Drawing, followed: Followed, shown: Picture | null): Picture {
  const last = shown?.drawing.columns === asked.columns ? shown : undefined;
  const before = last && beforeOf(last, asked.keys);
  const samePoints = last?.followed === followed;
  const selection =
    asked.selection && before && !samePoints
      ? inheritPicks(asked.selection, last, before, asked, followed)
      : asked.selection;
  const drawing = { ...asked, selection };
  const result =
    samePoints && last.drawing.box === drawing.box
      ? withSelection(last.result, selectionByRows(selection, drawing.keys))
      : newResult(drawing, followed, last);

  const { analysis, clusters } = result;
  const labels = labelsOf(analysis, clusters);
  const own = Uint8Array.from(clusters.centers, (center) => analysis.colourOf[center]);
  const colours = before ? inheritColours(before, labels, own) : own;
  clusters.centers.forEach((center, cluster) => (analysis.colourOf[center] = colours[cluster]));
  return { drawing, followed, result, labels, colours };
}
