/** Small questions about a scene's points. A scene has few enough of them to look at all. */
import { chainOf, labelOf } from '../state/clusters';
import type { Scene } from './scene';

export const isDenser = ({ tree: { rho } }: Scene, a: number, b: number): boolean =>
  rho[a] > rho[b] || (rho[a] === rho[b] && a < b);

export const byDensity = (scene: Scene): number[] => scene.points.toSorted((a, b) => (isDenser(scene, a, b) ? -1 : 1));

/** The other points, nearest first. */
export const byDistance = ({ points, distance }: Scene, point: number): number[] =>
  points.filter((other) => other !== point).sort((a, b) => distance(point, a) - distance(point, b));

/** The first of the points with the highest score, or undefined if none scores above −∞. */
export function best(points: Iterable<number>, score: (point: number) => number): number | undefined {
  let [found, highest]: [number | undefined, number] = [undefined, -Infinity];
  for (const point of points) {
    const own = score(point);
    if (own > highest) [found, highest] = [point, own];
  }
  return found;
}

export const clusterOf = ({ result }: Scene, point: number): number => labelOf(result.analysis, result.clusters, point);
export const chainFrom = ({ result }: Scene, point: number): number[] =>
  chainOf(result.analysis, result.clusters, point);

/** How many points follow a center that lies in another of the reference's clusters than they do. */
export function misplaced(scene: Scene): number {
  const { labels } = scene.reference;
  return scene.points.filter(
    (point) => labels[scene.result.clusters.centers[clusterOf(scene, point)]] !== labels[point],
  ).length;
}

export type Kind = 'peak' | 'slope' | 'stray';

/** A stray is no center, has no denser point within d_cut, and has under a quarter of the highest density. */
export function kindOf({ reference, tree, cutoff, result }: Scene, point: number): Kind {
  if (reference.centers.includes(point)) return 'peak';
  return tree.delta[point] > cutoff && tree.rho[point] < result.analysis.extents.rho.max / 4 ? 'stray' : 'slope';
}

export interface Hop {
  from: number;
  to: number;
  weight: number;
}

/**
 * The way from a point towards its parent along the spanning tree, as far as the first denser point. Its heaviest hop is
 * the point's path δ.
 */
export function walkFrom(scene: Scene, point: number): Hop[] {
  const { spanning, tree, points } = scene;
  const goal = tree.parent[point];
  if (!spanning || goal < 0) return [];
  const hopsInto = points.map((): Hop[] => []);
  spanning.weight.forEach((weight, edge) => {
    const [a, b] = [spanning.from[edge], spanning.to[edge]];
    hopsInto[a].push({ from: b, to: a, weight });
    hopsInto[b].push({ from: a, to: b, weight });
  });
  const towardsGoal = new Map<number, Hop | undefined>([[goal, undefined]]);
  for (const reached of towardsGoal.keys()) {
    for (const hop of hopsInto[reached]) if (!towardsGoal.has(hop.from)) towardsGoal.set(hop.from, hop);
  }
  const walk: Hop[] = [];
  for (let at = point; !isDenser(scene, at, point); at = walk.at(-1)!.to) walk.push(towardsGoal.get(at)!);
  return walk;
}
