/**
 * δ by valleys: how far a peak stands above the saddle to a denser one, over what chance gives. Voids part the points
 * into components; in each, the density's peaks are found at several scales; and all that is combined into one
 * hierarchy. About O(n) after the neighbour graphs. See docs/definitions.md.
 */
import { floatsAt, intsAt, sumOf } from '../../array-loops';
import { dimsOf } from '../../points';
import { dimensionAt, roughnessOf } from '../../spatial/dimension';
import type { Search } from '../../spatial/search';
import { type Steps, wait } from '../../steps';
import { UnionFind } from '../../union-find';
import type { FindHierarchy, Hierarchy, Join, ListsOf } from '../hierarchy';
import { adjacencyOf } from './adjacency';
import { roughnessOfBins } from './bins';
import { combine, type Split, splitsOf } from './combine';
import { cutOf } from './cut';
import { isSetApart, sizesOf, type Terrain } from './heights';
import { lengthsOf } from './lengths';
import { linkageOf } from './linkage';
import { sampleWithStandIns } from './samples';
import { type Basins, basinsAtScales, widestScale } from './scales';
import { FINEST_SAMPLE, LARGEST_SAMPLE, LEAST_K } from './sizes';
import { REACH, skeletonOf, spanningForest } from './skeleton';
import { lowerAlongThinShapes } from './thin-shapes';
import { type GapJoin, gapJoins } from './voids';

/** Each sample has one in this many points of the one before. */
const THINNING = 8;
/** How many splits within chance are tried, so that a finer clustering than the suggested one can be had. */
const SPARE_SPLITS = 1000;
const LEAST_LEVEL = 1e-3;

/** The parts that the voids leave, numbered from 0. */
function componentsOf(patchOf: Int32Array, gaps: GapJoin[]): Pick<Terrain, 'componentOf' | 'sizes'> {
  const sets = new UnionFind(patchOf.length);
  for (const { a, b, isVoid } of gaps) if (!isVoid) sets.union(patchOf[a], patchOf[b]);
  const numbers = new Int32Array(patchOf.length);
  let components = 0;
  const componentOf = new Int32Array(patchOf.length);
  for (let point = 0; point < patchOf.length; point++) {
    componentOf[point] = (numbers[sets.find(patchOf[point])] ||= ++components) - 1;
  }
  return { componentOf, sizes: sizesOf(componentOf) };
}

/** The basins at the scales that the terrain's own lists are too short for, carried over from nested samples. */
function* widerBasins(search: Search, terrain: Terrain): Steps<Basins[]> {
  const { count } = terrain.graph;
  if (widestScale(count) === widestScale(0)) return [];
  const { members, standIns } = sampleWithStandIns(terrain.graph, Math.ceil(count / THINNING), terrain.componentOf);
  if (members.length > count / 2) return [];
  const among = yield* wait(search.among(members));
  const componentOf = intsAt(terrain.componentOf, members);
  const sampled: Terrain = {
    dims: terrain.dims,
    graph: yield* lengthsOf(among, widestScale(members.length)),
    weights: floatsAt(terrain.weights, members),
    componentOf,
    sizes: sizesOf(componentOf),
  };
  const adjacency = adjacencyOf(sampled, spanningForest(sampled.graph));
  // A random sample of evenly spaced points is not evenly spaced.
  const found = yield* basinsAtScales(sampled, adjacency, 1, 2 * THINNING);
  found.push(...(yield* widerBasins(among, sampled)));
  return found.map(({ scale, heights, basinOf, valleys }) => {
    const carried = new Float64Array(count).fill(-Infinity);
    members.forEach((point, member) => (carried[point] = heights[member]));
    return {
      scale: scale * THINNING,
      heights: carried,
      basinOf: intsAt(basinOf, standIns),
      valleys: valleys.map((valley) => ({ ...valley, a: members[valley.a], b: members[valley.b] })),
    };
  });
}

/** Everything that the hierarchy is combined from. */
export function* evidenceOf(search: Search, weights: Float64Array) {
  const graph = yield* lengthsOf(search, widestScale(search.count));
  const dims = dimsOf(search.space) || REACH;
  const dimension = dimensionAt(graph, 0, dims);
  const binRoughness =
    search.space.weights && roughnessOfBins(graph, weights, dimsOf(search.space) || Math.round(dimension));
  // Bins are evenly spaced, but which of them are empty is still chance.
  const roughness = binRoughness ? 1 : roughnessOf(graph, dimension);
  const skeleton = yield* skeletonOf(search, graph);
  yield;
  const linkage = linkageOf(graph, weights, skeleton);
  const rows = sumOf(weights);
  const gaps = gapJoins(graph, linkage, rows, dimension, roughness);
  yield;
  const terrain: Terrain = { graph, weights, dims, binRoughness, ...componentsOf(linkage.patchOf, gaps) };
  const adjacency = adjacencyOf(terrain, skeleton);
  const basins = yield* basinsAtScales(terrain, adjacency, roughness);
  basins.push(...(yield* widerBasins(search, terrain)));
  return { terrain, adjacency, dimension, roughness, linkage, gaps, basins };
}

function* hierarchyOf(search: Search, weights: Float64Array): Steps<Hierarchy> {
  const { terrain, adjacency, dimension, linkage, gaps, basins } = yield* evidenceOf(search, weights);
  const atGaps = splitsOf(linkage.patchOf, basins[0].heights, gaps);
  const others: Split<Join>[] = atGaps.filter(({ join }) => !join.isVoid);
  for (const { basinOf, heights, valleys } of basins) {
    for (const split of splitsOf(basinOf, heights, valleys)) others.push(split);
    yield;
  }
  others.sort((x, y) => y.join.level - x.join.level);
  others.splice(others.findLastIndex(({ join }) => join.level > 1) + 1 + SPARE_SPLITS);
  // The voids come first, since each valley lies within one of their components.
  const combined = combine(search.count, [...atGaps.filter(({ join }) => join.isVoid), ...others]);
  yield;
  const joins = lowerAlongThinShapes(terrain, adjacency, combined, (basins[1] ?? basins[0]).heights, dimension);
  for (const join of joins) join.level = Math.max(join.level, LEAST_LEVEL);
  const levels = joins.map(({ level }) => level);
  const isParted = terrain.sizes.every((_, component) => isSetApart(terrain, component));
  return { groupOf: combined.groupOf, joins, cut: cutOf(levels, isParted) };
}

/** The hierarchy of a sample, in which each point goes with its stand-in. */
function* hierarchyBySample(search: Search, weights: Float64Array, k: number, listsOf: ListsOf): Steps<Hierarchy> {
  const lists = yield* listsOf(Math.max(k, LEAST_K));
  const size = Math.min(LARGEST_SAMPLE, Math.max(FINEST_SAMPLE, Math.ceil(search.count / THINNING)));
  const { members, standIns } = sampleWithStandIns(lists, size);
  const { groupOf, joins, cut } = yield* hierarchyOf(yield* wait(search.among(members)), floatsAt(weights, members));
  return {
    groupOf: intsAt(groupOf, standIns),
    joins: joins.map(({ a, b, level }) => ({ a: members[a], b: members[b], level })),
    cut,
  };
}

export const valleyHierarchy: FindHierarchy = (search, weights, k, listsOf) =>
  search.count > FINEST_SAMPLE ? hierarchyBySample(search, weights, k, listsOf) : hierarchyOf(search, weights);
