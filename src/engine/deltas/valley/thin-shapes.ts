/**
 * Along a ring, a bar or a curve the density varies for many reasons: bends, ends, an uneven pace. Such dips can be far
 * beyond chance and still part nothing. So a valley between thin shapes must also be deep, and the more so where voids
 * have shown what parts the groups in these points.
 */
import { evenSample } from '../../even-sample';
import { floatsAt, intsAt, valueOfRank } from '../../array-loops';
import { groupedBy } from '../../spatial/grouping';
import { UnionFind } from '../../union-find';
import type { Join } from '../hierarchy';
import type { Adjacency } from './adjacency';
import { isSetApart, type Terrain } from './heights';

/** A shape's dimension is judged from the distances among this many of its points. */
const PROBES = 64;
/** By that measure a disc has about 1.6, a bar five times as long as wide 1.3, and a curve 1. */
const ROUND = 1.4;
const THIN = 1.1;
/** The log of the ratio of densities that parts two thin shapes where voids part the points, and elsewhere. */
const DEEP = 1.5;
const DEEP_ELSEWHERE = Math.LN2;

interface Shape {
  /** From 0 for a round shape to 1 for a curve. */
  thinness: number;
  medianHeight: number;
}

function atOrAbove(points: Int32Array, heights: Float64Array, floor: number): Int32Array {
  const kept = new Int32Array(points.length);
  let count = 0;
  for (let i = 0; i < points.length; i++) if (heights[points[i]] >= floor) kept[count++] = points[i];
  return kept.subarray(0, count);
}

/** The correlation dimension at the shape's own size, as if the points lay in a plane. Its sparsest tenth is left out. */
function shapeOf({ graph }: Terrain, members: Int32Array, heights: Float64Array, room: number): Shape {
  const own = floatsAt(heights, members);
  const floor = valueOfRank(own, Math.floor(members.length / 10));
  const core = atOrAbove(members, heights, floor);
  const probes = evenSample(core.length, PROBES).map((i) => core[i]);
  const lengths = new Float64Array((probes.length * (probes.length - 1)) / 2);
  for (let i = 0, at = 0; i < probes.length; i++) {
    for (let j = 0; j < i; j++) lengths[at++] = graph.between(probes[i], probes[j]);
  }
  lengths.sort();
  const [near, far] = [0.1, 0.75].map((share) => lengths[Math.floor(share * lengths.length)]);
  const dimension = ((2 / room) * Math.log(0.75 / 0.1)) / Math.log(far / near);
  const thinness = Math.max(0, Math.min(1, (ROUND - dimension) / (ROUND - THIN))) || 0;
  return { thinness, medianHeight: valueOfRank(own, members.length >> 1) };
}

/** The height of the best pass between each two adjoining clusters, by `pairOf` them. */
function passesBetween(
  clusterOf: Int32Array,
  { starts, others }: Adjacency,
  heights: Float64Array,
): Map<number, number> {
  const passes = new Map<number, number>();
  for (let point = 0; point < clusterOf.length; point++) {
    const cluster = clusterOf[point];
    for (let at = starts[point], end = starts[point + 1]; at < end; at++) {
      if (cluster >= clusterOf[others[at]]) continue;
      const pair = pairOf(clusterOf, point, others[at]);
      passes.set(pair, Math.max(passes.get(pair) ?? -Infinity, Math.min(heights[point], heights[others[at]])));
    }
  }
  return passes;
}

const pairOf = (clusterOf: Int32Array, a: number, b: number): number =>
  Math.min(clusterOf[a], clusterOf[b]) * clusterOf.length + Math.max(clusterOf[a], clusterOf[b]);

/**
 * The joins, with shallow valleys between thin shapes lowered to below chance. Only valleys have a `rise`. `heights`
 * are at a fine scale, where a narrow valley shows its depth. `dimension` is the points' at that scale.
 */
export function lowerAlongThinShapes(
  terrain: Terrain,
  adjacency: Adjacency,
  { groupOf, joins }: { groupOf: Int32Array; joins: (Join & { rise?: number })[] },
  heights: Float64Array,
  dimension: number,
): Join[] {
  const { componentOf, dims } = terrain;
  const clusters = new UnionFind(joins.length + 1);
  for (const { a, b, level } of joins) if (level <= 1) clusters.union(groupOf[a], groupOf[b]);
  const clusterOf = intsAt(clusters.roots(), groupOf);
  const { starts, items } = groupedBy(clusterOf, joins.length + 1);
  const membersOf = (cluster: number): Int32Array => items.subarray(starts[cluster], starts[cluster + 1]);
  // The dimensions that a round shape would fill: a sheet among solid shapes is thin too.
  const room = Math.min(dims, dimension > 2.25 ? 3 : 2);
  const shapes: Shape[] = [];
  const shapeAt = (point: number): Shape =>
    (shapes[clusterOf[point]] ??= shapeOf(terrain, membersOf(clusterOf[point]), heights, room));
  const passes = passesBetween(clusterOf, adjacency, heights);

  return joins.map(({ a, b, level, rise }) => {
    const isParted = isSetApart(terrain, componentOf[a]);
    if (rise === undefined || (level <= 1 && !isParted)) return { a, b, level };
    const [shapeA, shapeB] = [shapeAt(a), shapeAt(b)];
    const needed = (isParted ? DEEP : DEEP_ELSEWHERE) * ((shapeA.thinness + shapeB.thinness) / 2);
    const pass = passes.get(pairOf(clusterOf, a, b)) ?? (level > 1 ? -Infinity : Infinity);
    const depth = Math.max(Math.min(shapeA.medianHeight, shapeB.medianHeight) - pass, rise / 2);
    return { a, b, level: depth < needed ? (Math.min(level, 1) * depth) / needed : level };
  });
}
