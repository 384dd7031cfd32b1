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
  let last = 0;
  for (let point = 0; point < componentOf.length; point++) last = Math.max(last, componentOf[point]);
  const sizes = new Int32Array(last + 1);
  for (let point = 0; point < componentOf.length; point++) sizes[componentOf[point]]++;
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

/** By point, the mean distance to its neighbours and their weight with its own. By component, sums over its points. */
interface Balls {
  radii: Float64Array;
  masses: Float64Array;
  /** From the i-th neighbour to the j-th, the log of the ball's volume is expected to grow by growth[j] − growth[i]. */
  growth: Float64Array;
  /** The growth of log volume from a near neighbour to a far one, and that of the log distance. */
  expected: Float64Array;
  found: Float64Array;
  precisions: Float64Array;
}

/** For each point, how many of its first neighbours are plain: in its component, and of weight 1 like itself. */
function plainNeighboursOf({ graph, weights, componentOf }: Terrain): Uint8Array {
  const { k, count, points } = graph;
  const plain = new Uint8Array(count);
  const kinds = componentOf.slice();
  for (let point = 0; point < count; point++) if (weights[point] !== 1) kinds[point] = -1 - point;
  for (let point = 0; point < count; point++)
    plain[point] = runLength(kinds, kinds[point], points, point * k, Math.min(k, 255));
  return plain;
}

function runLength(kinds: Int32Array, kind: number, points: Int32Array, at: number, most: number): number {
  let length = 0;
  while (length < most && kinds[points[at + length]] === kind) length++;
  return length;
}

/** Found once for all scales. */
const plainNeighbours = new WeakMap<Terrain, Uint8Array>();

/** Measures the ball around a point from as many of its neighbours as `own` has room for. */
function measureBall(
  { graph, weights, componentOf }: Terrain,
  point: number,
  scale: number,
  own: Int32Array,
  balls: Balls,
): void {
  const { k, points, distances } = graph;
  const component = componentOf[point];
  let far = 0;
  for (let at = point * k, end = at + own.length; at < end; at++)
    if (componentOf[points[at]] === component) own[far++] = at;
  if (far === 0) own[far++] = point * k + own.length - 1;
  const near = (far + 3) >> 2;
  balls.expected[component] += balls.growth[far] - balls.growth[near];
  balls.found[component] += Math.log(distances[own[far - 1]] / distances[own[near - 1]]);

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
  balls.radii[point] = sum / used;
  balls.masses[point] = mass;
  balls.precisions[component] += (mass * mass) / squares - 1;
}

/** `measureBall` for most points: those whose listed neighbours are all plain. */
function measurePlainBall(
  { graph, componentOf }: Terrain,
  point: number,
  scale: number,
  listed: number,
  balls: Balls,
): void {
  const { k, distances } = graph;
  const component = componentOf[point];
  const near = (listed + 3) >> 2;
  balls.expected[component] += balls.growth[listed] - balls.growth[near];
  balls.found[component] += Math.log(distances[point * k + listed - 1] / distances[point * k + near - 1]);
  const used = Math.min(listed, scale);
  let sum = 0;
  for (let at = point * k, end = at + used; at < end; at++) sum += distances[at];
  balls.radii[point] = sum / used;
  balls.masses[point] = used + 1;
  balls.precisions[component] += used;
}

function ballsOf(terrain: Terrain, scale: number): Balls {
  const { k, count } = terrain.graph;
  const listed = Math.min(k, Math.max(scale, DIMENSION_NEIGHBOURS));
  const growth = new Float64Array(listed + 1);
  for (let j = 2; j <= listed; j++) growth[j] = growth[j - 1] + 1 / (j - 1);
  const sums = (): Float64Array => new Float64Array(terrain.sizes.length);
  const balls = {
    radii: new Float64Array(count),
    masses: new Float64Array(count),
    growth,
    expected: sums(),
    found: sums(),
    precisions: sums(),
  };
  const own = new Int32Array(listed);
  if (!plainNeighbours.has(terrain)) plainNeighbours.set(terrain, plainNeighboursOf(terrain));
  plainNeighbours.get(terrain)!.forEach((plain, point) => {
    if (plain >= listed) measurePlainBall(terrain, point, scale, listed, balls);
    else measureBall(terrain, point, scale, own, balls);
  });
  return balls;
}

function logDensities({ radii, masses }: Balls, componentOf: Int32Array, dimensions: Float64Array): Float64Array {
  const heights = new Float64Array(radii.length);
  for (let point = 0; point < heights.length; point++) {
    heights[point] = Math.log(masses[point]) - dimensions[componentOf[point]] * Math.log(radii[point]);
  }
  return heights;
}

export function heightsOf(terrain: Terrain, scale: number): Heights {
  const { componentOf, sizes, dims } = terrain;
  const balls = ballsOf(terrain, scale);
  const { expected, found, precisions } = balls;
  const dimensions = expected.map((sum, component) => Math.max(1, Math.min(dims, sum / found[component] || 1)));
  return {
    heights: logDensities(balls, componentOf, dimensions),
    dimensions,
    precisions: precisions.map((sum, component) => sum / sizes[component]),
  };
}
