/**
 * The variance between clusters over that within them, from Caliński and Harabasz, "A dendrite method for cluster
 * analysis". O(n · dims), or O(n²) on a matrix of distances.
 */
import { countOf, type Space } from '../points';

/** The sum of squared distances from the members to their mean. */
function squaresOf(space: Space, members: number[]): number {
  let squares = 0;
  if ('matrix' in space) {
    for (const a of members) for (const b of members) squares += space.matrix[a * space.count + b] ** 2;
    return squares / (2 * members.length);
  }
  const { data, dims } = space;
  for (let k = 0; k < dims; k++) {
    const mean = members.reduce((sum, point) => sum + data[point * dims + k], 0) / members.length;
    for (const point of members) squares += (data[point * dims + k] - mean) ** 2;
  }
  return squares;
}

/** Every distinct label, noise too, is a cluster. 0 for one cluster, or if every point is its own. */
export function calinskiHarabasz(space: Space, labels: ArrayLike<number>): number {
  const count = countOf(space);
  const everyone = [...Array(count).keys()];
  const clusters = new Map<number, number[]>();
  for (const point of everyone)
    (clusters.get(labels[point]) ?? clusters.set(labels[point], []).get(labels[point])!).push(point);
  if (clusters.size < 2 || clusters.size === count) return 0;
  const within = [...clusters.values()].reduce((sum, members) => sum + squaresOf(space, members), 0);
  const between = squaresOf(space, everyone) - within;
  return between > 0 ? (between * (count - clusters.size)) / (within * (clusters.size - 1)) : 0;
}
