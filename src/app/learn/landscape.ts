/** A scene's ρ as a landscape on its neighbour graph, swept as δ by valleys sweeps each of its own densities. */
import { saddlesOf } from '../../engine/deltas/valley/saddles';
import type { Scene } from './scene';

/** A peak with fewer points above its saddle is only a bump on a slope. */
const LEAST_SIZE = 8;

export interface Valley {
  peak: number;
  /** The lowest point on the highest way from the peak to a denser one. */
  saddle: number;
  /** The peak's ρ over the saddle's. */
  ratio: number;
}

export interface Landscape {
  /** One for each peak that has a way to a denser one. */
  valleys: Valley[];
  /** That of the hill which a point is on. */
  valleyOf(point: number): Valley | undefined;
  /** The points that can be reached from a peak without going down to a level of ρ. */
  islandOf(peak: number, level: number): Set<number>;
}

export function landscapeOf({ graph, points, tree: { rho } }: Scene): Landscape {
  const adjoining = points.map(() => new Set<number>());
  const linked = Math.min(graph?.k ?? 0, Math.round(Math.log2(points.length)));
  const nearest = points.map((point) => graph?.points.subarray(point * graph.k, point * graph.k + linked) ?? []);
  nearest.forEach((others, point) => others.forEach((other) => adjoining[point].add(other)));
  nearest.forEach((others, point) => others.forEach((other) => adjoining[other].add(point)));
  const starts = new Int32Array(points.length + 1);
  adjoining.forEach(({ size }, point) => (starts[point + 1] = starts[point] + size));
  const others = Int32Array.from(adjoining.flatMap((each) => [...each]));

  const { saddles, basinOf } = saddlesOf(rho, { starts, others }, LEAST_SIZE);
  const valleys = saddles
    .filter(({ a }) => rho[a] > 0)
    .map(({ a, peak }) => ({ peak, saddle: a, ratio: rho[peak] / rho[a] }));
  return {
    valleys,
    valleyOf: (point) => valleys.find(({ peak }) => basinOf[peak] === basinOf[point]),
    islandOf(peak, level) {
      const island = new Set([peak]);
      for (const point of island) for (const other of adjoining[point]) if (rho[other] > level) island.add(other);
      return island;
    },
  };
}
