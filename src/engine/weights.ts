/** Weights of points: one of weight w counts as w copies of itself. See docs/definitions.md. */
import { InputError } from './input-error';
import { countOf, type Space } from './points';

export interface Weights {
  /** By point, each above 0. */
  values: Float64Array;
  total: number;
  mean: number;
  /** What one copy weighs: 1, or the mean weight if that is less, so that shares do as well as counts. */
  unit: number;
}

/** Squares of sums of weights must fit a 64-bit float. */
const [LEAST_TOTAL, LARGEST_TOTAL] = [1e-100, 1e100];

const known = new WeakMap<Float64Array, Weights>();

export function weightsOf({ weights: values }: Pick<Space, 'weights'>): Weights | undefined {
  if (!values) return undefined;
  if (!known.has(values)) {
    const total = values.reduce((sum, value) => sum + value, 0);
    const mean = total / values.length;
    known.set(values, { values, total, mean, unit: Math.min(1, mean) });
  }
  return known.get(values);
}

/** The points with a copy of a caller's weights, checked. */
export function withWeights<S extends Space>(space: S, given: ArrayLike<number> | undefined): S {
  if (given === undefined) return space;
  const count = countOf(space);
  if (typeof given !== 'object' || given?.length !== count) {
    const actual = typeof given === 'object' && given?.length !== undefined ? `, not ${given.length}` : '';
    throw new InputError(`weights must be an array with a number for each of the ${count} points${actual}.`);
  }
  const weights = new Float64Array(count);
  for (let point = 0; point < count; point++) {
    const weight = given[point];
    if (!(Number.isFinite(weight) && weight > 0)) {
      const shown = typeof weight === 'string' ? JSON.stringify(weight) : String(weight);
      const remedy = weight === 0 ? ' Leave out the points that weigh nothing.' : '';
      throw new InputError(`Point ${point} has the weight ${shown}; it must be a finite number above 0.${remedy}`);
    }
    weights[point] = weight;
  }
  const { total } = weightsOf({ weights })!;
  if (!(total >= LEAST_TOTAL && total <= LARGEST_TOTAL)) {
    throw new InputError(
      `The weights add up to ${total}; that must be from ${LEAST_TOTAL} to ${LARGEST_TOTAL}. Scale them.`,
    );
  }
  return weights.every((weight) => weight === 1) ? space : { ...space, weights };
}

/**
 * The weights as whole numbers of parts, `perUnit` to a weight of 1, as finely as their total allows. Sums of those are
 * exact in any order, so equal neighbourhoods tie; and `perUnit` is a power of ten, so 0.1 + 0.2 is 0.3.
 */
export function inParts({ values, total }: Weights): { parts: Float64Array; perUnit: number } {
  const perUnit = Number(`1e${15 - Math.ceil(Math.log10(total))}`);
  return { parts: values.map((value) => Math.max(1, Math.round(value * perUnit))), perUnit };
}

/** A sum of weights without the noise of its rounding errors. */
export const tidySum = (sum: number): number => (Number.isInteger(sum) ? sum : Number(sum.toPrecision(12)));

/** The weight of each cluster, or its number of points. That of the noise comes last. */
export function clusterSizes(labels: Int32Array, clusters: number, weights?: Float64Array): Float64Array {
  const sizes = new Float64Array(clusters + 1);
  for (let i = 0; i < labels.length; i++) sizes[labels[i] < 0 ? clusters : labels[i]] += weights ? weights[i] : 1;
  return weights ? sizes.map(tidySum) : sizes;
}
