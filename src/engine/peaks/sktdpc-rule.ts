/**
 * The number of centers by Equation 10 of "A Density Peaks Clustering Algorithm with Sparse Search and K-d Tree": where
 * the ranked γ bends most sharply. It reads only the first √n points that are not noise.
 *
 * The paper then drops the candidates whose ρ or δ is below a mean. That step is left out: what remains of it is no
 * longer the first few by γ, and it discards sparse clusters.
 */
import { scoreOf, type RankedTree } from './ranking';
import { topRanked } from './selection';

/** At least 2, or 1 where the rule has nothing to go by: under 16 points, or γ level from the second on. */
export function sktdpcCount(tree: RankedTree, rhoMin = 0): number {
  const top = topRanked(tree, rhoMin, Math.floor(Math.sqrt(tree.rho.length)));
  const gammaAt = (rank: number): number => scoreOf(tree, top[rank - 1]);
  if (top.length < 4 || gammaAt(2) === gammaAt(top.length)) return 1;
  let best = 2;
  let sharpest = -Infinity;
  for (let rank = 2; rank <= top.length - 2; rank++) {
    const bend = ((rank + 1) / rank) ** 2 * (gammaAt(rank) - 2 * gammaAt(rank + 1) + gammaAt(rank + 2));
    if (bend >= sharpest) [best, sharpest] = [rank, bend];
  }
  return best;
}
