import { InputError } from './input-error';

export type Metric = 'euclidean' | 'manhattan' | 'chebyshev' | 'cosine' | 'great-circle';

/** Row-major coordinates: point i is `data[i * dims]` to `data[i * dims + dims - 1]`. */
export interface Points {
  data: Float64Array;
  dims: number;
  /** Default: Euclidean. Set it with `underMetric`, which puts the points on the unit sphere for two of the metrics. */
  metric?: Metric;
  /** Default: 1 for each point. Set them with `withWeights`. */
  weights?: Float64Array;
}

export const pointCount = ({ data, dims }: Points): number => data.length / dims;

/** Squares of distances must fit a 64-bit float. */
export const LARGEST_DISTANCE = 1e150;
export const SMALLEST_DISTANCE = 1e-150;

/** What the engine can hold of points and all that it computes of them: its addresses are 32 bits. */
export const MAX_HEAP_BYTES = 2 ** 32 - 2 ** 16;

/** Points from a caller, as rows or as one array, checked to be finite and of one length. */
export function checkedPoints(given: readonly ArrayLike<number>[] | { data: ArrayLike<number>; dims: number }): Points {
  const finite = (value: unknown, row: number, column: number): number => {
    if (Number.isFinite(value)) return value as number;
    const shown = typeof value === 'string' ? JSON.stringify(value) : String(value);
    throw new InputError(`Point ${row} has ${shown} as coordinate ${column}; it must be a finite number.`);
  };

  if (Array.isArray(given)) {
    if (given.length === 0) throw new InputError('There are no points to cluster.');
    const dims: number = given[0]?.length;
    if (!(dims >= 1)) throw new InputError('Each point must be an array of one or more numbers, as in [[1], [2]].');
    const data = new Float64Array(given.length * dims);
    for (let row = 0; row < given.length; row++) {
      if (given[row]?.length !== dims) {
        throw new InputError(`Point ${row} has ${given[row]?.length ?? 'no'} coordinates, but point 0 has ${dims}.`);
      }
      for (let k = 0; k < dims; k++) data[row * dims + k] = finite(given[row][k], row, k);
    }
    return { data, dims };
  }

  const { data, dims } = (given ?? {}) as { data?: ArrayLike<number>; dims: number };
  if (typeof data?.length !== 'number') throw new InputError('The points must be an array of rows, or { data, dims }.');
  if (!Number.isInteger(dims) || dims < 1 || data.length % dims !== 0) {
    throw new InputError(`dims must be a whole number that divides the ${data.length} values, not ${String(dims)}.`);
  }
  for (let i = 0; i < data.length; i++) if (!Number.isFinite(data[i])) finite(data[i], Math.floor(i / dims), i % dims);
  return { data: data instanceof Float64Array ? data : Float64Array.from(data), dims };
}

/** Points known only by their distances. */
export interface Distances {
  count: number;
  /** count × count, symmetric, with a zero diagonal. */
  matrix: Float64Array;
  weights?: Float64Array;
}

/** What can be clustered. */
export type Space = Points | Distances;

export const countOf = (space: Space): number => ('matrix' in space ? space.count : pointCount(space));

/** 0 for points that have no coordinates. */
export const dimsOf = (space: Space): number => ('matrix' in space ? 0 : space.dims);

/** Some of the points, in the given order. */
export function subsetOf<S extends Space>(space: S, members: ArrayLike<number>): S {
  const count = members.length;
  const { weights } = space;
  if (weights) space = { ...space, weights: Float64Array.from(members, (member) => weights[member]) };
  if ('matrix' in space) {
    const matrix = new Float64Array(count * count);
    for (let i = 0; i < count; i++) {
      for (let j = 0; j < count; j++) matrix[i * count + j] = space.matrix[members[i] * space.count + members[j]];
    }
    return { ...space, count, matrix };
  }
  const { dims } = space;
  const data = new Float64Array(count * dims);
  for (let i = 0; i < count; i++) for (let k = 0; k < dims; k++) data[i * dims + k] = space.data[members[i] * dims + k];
  return { ...space, data };
}
