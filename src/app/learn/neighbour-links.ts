/** What the lesson on many columns counts: distances, and links to the nearest neighbours. */
import { seededRandom } from '../../engine/random';
import { clusterOf } from './facts';
import type { Scene } from './scene';

export type Link = [from: number, to: number];

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;

/** The median distance from a point to its nearest neighbour, and to a point taken at random. */
export function typicalDistances({ graph, points, distance }: Scene): { nearest: number; any: number } {
  if (!graph) return { nearest: 0, any: 0 };
  const { uniform } = seededRandom(1);
  const another = (point: number): number => (point + 1 + Math.floor(uniform() * (points.length - 1))) % points.length;
  return {
    nearest: median(points.map((point) => graph.distances[point * graph.k])),
    any: median(points.map((point) => distance(point, another(point)))),
  };
}

export const linksOf = ({ graph }: Scene): Link[] =>
  graph ? Array.from(graph.points, (to, entry) => [Math.floor(entry / graph.k), to]) : [];

/** The links with their far ends dealt out anew, so that each point keeps as many as it had. */
export function shuffled(links: Link[]): Link[] {
  const { uniform } = seededRandom(1);
  const ends = links.map(([, to]) => ({ to, place: uniform() })).sort((a, b) => a.place - b.place);
  return links.map(([from], i) => [from, ends[i].to]);
}

/** Those between two clusters. */
export const crossing = (scene: Scene, links: Link[]): Link[] =>
  links.filter(([from, to]) => clusterOf(scene, from) !== clusterOf(scene, to));
