/** The part of the decision graph whose points a selection's rule takes as centers, on the screen and in figures. */
import { lineFor } from '../engine/peaks/plateaus';
import { type RankedTree, scoreOf } from '../engine/peaks/ranking';
import { byDelta, chooseCenters, type Selection, topRanked } from '../engine/peaks/selection';
import type { Scale } from './axis';

interface Graph {
  x: Scale;
  y: Scale;
  width: number;
  height: number;
}

/** The height of the band above the δ axis that holds the densest point. */
export const BAND = 26;
const CURVE_STEPS = 96;

export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

/** Where a threshold is drawn: one that is out of sight stays at the edge, within reach. */
export const xOfRho = ({ x, width }: Graph, rho: number): number => clamp(x(Math.max(rho, x.domain()[0])), 0, width);
export const yOfDelta = ({ y, height }: Graph, delta: number): number =>
  clamp(y(clamp(delta, y.domain()[0], y.domain()[1])), 0, height);

/** The rule's δmin; for a number of clusters, one that selects the same centers, if there is such a δmin. */
export function deltaMinFor(tree: RankedTree, { rhoMin, rule }: Selection, largestDelta: number): number | undefined {
  if ('deltaMin' in rule) return rule.deltaMin;
  const centers = chooseCenters(tree, { rhoMin, rule });
  if (centers.length === 0) return undefined;
  if (tree.by === 'delta') return lineFor(tree, centers.length, rhoMin);
  const lowest = centers.reduce((least, point) => Math.min(least, tree.delta[point]), Infinity);
  const countAt = (deltaMin: number): number => byDelta(tree, rhoMin, deltaMin, centers.length).length;
  // Well inside the gap below the centers if it is wide, and a round number if one fits.
  const tries =
    lowest === Infinity ? [1.03 * largestDelta || 1] : [0.7, 0.85, 0.95, 0.99].map((share) => lowest * share);
  return tries
    .map((deltaMin) => Number(deltaMin.toPrecision(3)))
    .find((deltaMin) => countAt(deltaMin) === centers.length);
}

/** The lower edge for a number of clusters: the curve ρ·δ = γ, between the last center's γ and the next point's. */
function gammaEdge(tree: RankedTree, rhoMin: number, count: number, graph: Graph): string {
  const top = topRanked(tree, rhoMin, count + 1);
  const [last, next] = [top[count - 1], top[count]].map((point) => (point === undefined ? 0 : scoreOf(tree, point)));
  const gamma = last === Infinity ? 1.2 * next : (last + next) / 2;
  const left = xOfRho(graph, rhoMin);
  return Array.from({ length: CURVE_STEPS + 1 }, (_, step) => {
    const x = left + (graph.width - left) * (step / CURVE_STEPS) ** 2;
    const delta = gamma / Math.max(graph.x.invert(x), Number.MIN_VALUE);
    return `L${x.toFixed(1)},${yOfDelta(graph, delta).toFixed(1)}`;
  }).join('');
}

/** An SVG path, open to the top and right. `deltaMin` is from `deltaMinFor`. */
export function regionPath(
  tree: RankedTree,
  { rhoMin, rule }: Selection,
  deltaMin: number | undefined,
  graph: Graph,
): string {
  const edge =
    deltaMin === undefined && 'clusters' in rule && tree.by === 'gamma'
      ? gammaEdge(tree, rhoMin, rule.clusters, graph)
      : `V${yOfDelta(graph, deltaMin ?? 0)}H${graph.width}`;
  return `M${xOfRho(graph, rhoMin)},${-BAND}${edge}V${-BAND}Z`;
}
