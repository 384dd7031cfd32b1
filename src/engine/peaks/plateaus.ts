/** How the number of clusters changes as δmin falls. It skips the blocks of the ranking that hold no large δ. */
import { type RankedTree, RANKING_BLOCK } from './ranking';

/** Any δmin above `low` and up to `high` gives this many clusters. */
export interface Plateau {
  clusters: number;
  low: number;
  high: number;
}

/** The plateaus of up to `most` clusters, from that of one cluster down. Tied δ skip a number. */
export function plateausOf({ rho, delta, ranked, blockDelta }: RankedTree, rhoMin: number, most: number): Plateau[] {
  const largest: number[] = [];
  const trim = (): void => void largest.sort((a, b) => (a === b ? 0 : b - a)).splice(most + 1);
  let least = 0;
  for (let block = 0; block < blockDelta.length; block++) {
    if (blockDelta[block] <= least) continue;
    for (const point of ranked.subarray(block * RANKING_BLOCK, (block + 1) * RANKING_BLOCK)) {
      if (delta[point] > least && rho[point] >= rhoMin) largest.push(delta[point]);
    }
    if (largest.length <= 2 * most) continue;
    trim();
    least = largest[most];
  }
  trim();
  return largest
    .slice(0, most)
    .map((high, i) => ({ clusters: i + 1, low: largest[i + 1] ?? 0, high }))
    .filter(({ low, high }) => low < high);
}

/** A short number well inside a plateau: on a log axis or a linear one. */
export function deltaMinIn({ low, high }: Plateau, log: boolean): number {
  const middle =
    high === Infinity ? 1.03 * low || 1 : log && low > 0 ? Math.sqrt(low) * Math.sqrt(high) : (low + high) / 2;
  const tries = [2, 3, 5, 9].map((digits) => Number(middle.toPrecision(digits)));
  return tries.find((each) => each > low && each <= high) ?? high;
}

/** A δmin that takes just the `clusters` points of largest δ as centers, unless the last of them ties with the next. */
export function lineFor(tree: RankedTree, clusters: number, rhoMin = 0): number | undefined {
  const plateau = plateausOf(tree, rhoMin, clusters).at(-1);
  return plateau?.clusters === clusters ? deltaMinIn(plateau, true) : undefined;
}
