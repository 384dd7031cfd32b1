/**
 * The log density over a number of neighbours, up to a constant in each component. Each component is measured alone:
 * neighbours beyond a void do not count, and it has its own dimension, by the likelihood of Levina and Bickel's "Maximum
 * Likelihood Estimation of Intrinsic Dimension". O(nk).
 */
import type { Lengths } from './lengths';

/** The dimension is judged from at least this many neighbours. */
const DIMENSION_NEIGHBOURS = 16;

/** Distinct points, and the components that voids part them into. */
export interface Terrain {
  graph: Lengths;
  weights: Float64Array;
  componentOf: Int32Array;
  /** How many points each component has. */
  sizes: Int32Array;
  /** No dimension is above this. */
  dims: number;
  /** By point, if the points are the bins of a histogram; see bins.ts. */
  binRoughness?: Float64Array;
}

export function sizesOf(componentOf: Int32Array): Int32Array {
  const sizes = new Int32Array(componentOf.reduce((last, component) => Math.max(last, component)) + 1);
  for (const component of componentOf) sizes[component]++;
  return sizes;
}

/** Whether voids part a component from much else: it holds no more than four fifths of the points. */
export const isSetApart = ({ componentOf, sizes }: Terrain, component: number): boolean =>
  sizes[component] <= 0.8 * componentOf.length;

export interface Heights {
  heights: Float64Array;
  /** For each component, how many equal-weight neighbours its heights are as exact as. They vary by 1/√that by chance. */
  precisions: Float64Array;
  dimensions: Float64Array;
}

export function heightsOf({ graph, weights, componentOf, sizes, dims }: Terrain, scale: number): Heights {
  const { k, count, points, distances } = graph;
  const listed = Math.min(k, Math.max(scale, DIMENSION_NEIGHBOURS));
  // From the i-th neighbour to the j-th, the log of the ball's volume is expected to grow by growth[j] − growth[i].
  const growth = new Float64Array(listed + 1);
  for (let j = 2; j <= listed; j++) growth[j] = growth[j - 1] + 1 / (j - 1);
  const [expected, found, precisions] = Array.from({ length: 3 }, () => new Float64Array(sizes.length));
  const [radii, masses] = [new Float64Array(count), new Float64Array(count)];
  const own = new Int32Array(listed);

  for (let point = 0; point < count; point++) {
    const component = componentOf[point];
    let far = 0;
    for (let at = point * k; at < point * k + listed; at++) {
      if (sizes.length === 1 || componentOf[points[at]] === component) own[far++] = at;
    }
    if (far === 0) own[far++] = point * k + listed - 1;
    const near = Math.ceil(far / 4);
    expected[component] += growth[far] - growth[near];
    found[component] += Math.log(distances[own[far - 1]] / distances[own[near - 1]]);

    const used = Math.min(far, scale);
    let sum = 0;
    let mass = weights[point];
    let squares = mass * mass;
    for (let j = 0; j < used; j++) {
      const weight = weights[points[own[j]]];
      sum += distances[own[j]];
      mass += weight;
      squares += weight * weight;
    }
    radii[point] = sum / used;
    masses[point] = mass;
    precisions[component] += (mass * mass) / squares - 1;
  }
  const dimensions = expected.map((sum, component) => Math.max(1, Math.min(dims, sum / found[component] || 1)));
  return {
    heights: radii.map((radius, point) => Math.log(masses[point]) - dimensions[componentOf[point]] * Math.log(radius)),
    dimensions,
    precisions: precisions.map((sum, component) => sum / sizes[component]),
  };
}
