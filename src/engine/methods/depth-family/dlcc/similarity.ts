/**
 * Section II of "Depth-Based Local Center Clustering": the similarity of j to i is j's spatial depth among the points
 * and their mirror images through i. O(n³ · dims) time and O(n²) memory.
 */
import { everyoneOf } from '../../../order';
import { pointCount, type Points } from '../../../points';
import type { Context } from '../../method';

/** A squared distance below this share of the terms that it came from is rounding, and the two places are one. */
const ROUNDING = 1e-12;

/** For each member, the sum of the unit vectors to it from the others. O(members² · dims). */
export function pullsAmong({ data, dims }: Points, members: Int32Array): Float64Array {
  const pulls = new Float64Array(members.length * dims);
  for (let a = 0; a < members.length; a++) {
    for (let b = 0; b < a; b++) {
      const here = members[a] * dims;
      const there = members[b] * dims;
      let square = 0;
      for (let k = 0; k < dims; k++) square += (data[here + k] - data[there + k]) ** 2;
      const scale = square > 0 ? 1 / Math.sqrt(square) : 0;
      for (let k = 0; k < dims; k++) {
        const part = (data[here + k] - data[there + k]) * scale;
        pulls[a * dims + k] += part;
        pulls[b * dims + k] -= part;
      }
    }
  }
  return pulls;
}

/** The spatial depths that `pulls` give among `total` points. */
export function depthsOf(pulls: Float64Array, dims: number, total: number): Float64Array {
  return new Float64Array(pulls.length / dims).map((_, point) => {
    let square = 0;
    for (let k = 0; k < dims; k++) square += pulls[point * dims + k] ** 2;
    return Math.max(0, 1 - Math.sqrt(square) / total);
  });
}

/** Adds the unit vectors from the mirror images through `pivot`. That from v's image to j is also that from j's to v. */
function addMirrored({ data, dims }: Points, squares: Float64Array[], pivot: number, pulls: Float64Array): void {
  const count = squares.length;
  const fromPivot = squares[pivot];
  const offsets = data.map((x, at) => x - data[pivot * dims + (at % dims)]);
  const scales = new Float64Array(count);
  for (let j = 0; j < count; j++) {
    if (j === pivot) continue;
    const fromJ = squares[j];
    for (let v = 0; v <= j; v++) {
      const terms = 2 * (fromPivot[v] + fromPivot[j]);
      const square = terms - fromJ[v];
      scales[v] = square > ROUNDING * terms ? 1 / Math.sqrt(square) : 0;
    }
    scales[pivot] = 0;
    // j's own image counts once, and is added twice.
    scales[j] /= 2;
    for (let k = 0; k < dims; k++) {
      const own = offsets[j * dims + k];
      let sum = 0;
      for (let v = 0, at = k; v <= j; v++, at += dims) {
        const part = (own + offsets[at]) * scales[v];
        pulls[at] += part;
        sum += part;
      }
      pulls[j * dims + k] += sum;
    }
  }
}

/** Row i holds the similarities to i. */
export async function depthSimilarity(points: Points, { index, onProgress }: Context): Promise<Float64Array[]> {
  const count = pointCount(points);
  const squares: Float64Array[] = [];
  for (let a = 0; a < count; a++) {
    squares.push(new Float64Array(count).map((_, b) => index.distance(a, b) ** 2));
    await index.pause();
  }
  const unmirrored = pullsAmong(points, everyoneOf(count));
  const rows: Float64Array[] = [];
  for (let pivot = 0; pivot < count; pivot++) {
    const pulls = unmirrored.slice();
    addMirrored(points, squares, pivot, pulls);
    rows.push(depthsOf(pulls, points.dims, 2 * count - 1).map((depth, j) => (squares[pivot][j] > 0 ? depth : 1)));
    onProgress(pivot / count);
    await index.pause();
  }
  return rows;
}
