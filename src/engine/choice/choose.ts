/**
 * The choice for calls that keep δ a distance. A survey of a sample finds the density peaks that stand out from chance,
 * and their basins. Then a few kinds of ρ and δ are tried on the sample, and the plainest whose clusters match those
 * basins is taken. Programs rely on what it picks, so its results must never change.
 */
import type { Delta } from '../deltas/registry';
import type { Density } from '../densities/registry';
import { distanceIn } from '../metric';
import type { RankedTree } from '../peaks/ranking';
import { assign, type Selection, selectionOf } from '../peaks/selection';
import { countOf, type Space } from '../points';
import { seededRandom } from '../random';
import { adjustedRandIndex } from '../scores/agreement';
import { basinsFor, significantCount, type Survey } from './survey';

/** Each with its default d_cut or k, which follow the number of points. */
export interface Kind {
  density: Density;
  delta: Delta;
}

/** A later kind is taken only if it matches the basins better by this much (in adjusted Rand index). */
const WORTH = 0.05;
/** How many points of the largest γ are looked through for the basins' centers. */
const SEARCHED = 2000;

/** A rising random sample, smaller in many dimensions, where a search compares all pairs. */
export function surveySample(space: Space): Int32Array {
  const count = countOf(space);
  const size = Math.min(count, 10_000, Math.ceil('matrix' in space ? 1500 : Math.sqrt(1e9 / space.dims)));
  const { uniform } = seededRandom(1);
  const sample = new Int32Array(size);
  for (let point = 0, taken = 0; taken < size; point++) {
    if (uniform() * (count - point) < size - taken) sample[taken++] = point;
  }
  return sample;
}

/** The point of largest γ in each basin. */
function selectByBasin(tree: RankedTree, count: number, basinOf: (point: number) => number): Selection {
  const found = new Map<number, number>();
  for (const point of tree.ranked.subarray(0, SEARCHED + count)) {
    if (found.size === count) break;
    const basin = basinOf(point);
    if (!found.has(basin) && (basin >= 0 || found.size === 0)) found.set(basin, point);
  }
  return selectionOf(tree, [...found.values()]);
}

/** A sample, and what its survey found. */
export interface Findings {
  sample: Int32Array;
  survey: Survey;
}

/** Centers for the peaks that stand out, in a tree of all the points. */
export function suggestCenters(space: Space, { sample, survey }: Findings, tree: RankedTree): Selection {
  const count = significantCount(survey);
  const basins = basinsFor(survey, count);
  if (sample.length === tree.rho.length) return selectByBasin(tree, count, (point) => basins[point]);
  const distance = distanceIn(space);
  return selectByBasin(tree, count, (point) => {
    let [basin, least] = [-1, Infinity];
    for (let s = 0; s < sample.length; s++) {
      const gap = distance(point, sample[s]);
      if (gap < least) [basin, least] = [basins[s], gap];
    }
    return basin;
  });
}

const assignByCount = (tree: RankedTree, clusters: number): ReturnType<typeof assign> =>
  assign(tree, { rhoMin: 0, rule: { clusters: Math.min(clusters, tree.rho.length) } });

const assignByBasin = (tree: RankedTree, count: number, basins: Int32Array): ReturnType<typeof assign> =>
  assign(
    tree,
    selectByBasin(tree, count, (point) => basins[point]),
  );

/** With `clusters`, the kind whose that many points of largest γ do best. The sample's trees are asked for only while they could win. */
export async function chooseKind(
  survey: Survey,
  kinds: Kind[],
  treeUnder: (kind: Kind) => Promise<RankedTree>,
  clusters?: number,
): Promise<Kind> {
  const count = clusters ?? significantCount(survey);
  if (count === 1) return kinds[0];
  const basins = basinsFor(survey, count);
  const placed = (labels: Int32Array): Int32Array => labels.filter((_, point) => basins[point] >= 0);
  let leader = { kind: kinds[0], match: -Infinity };
  for (const kind of kinds) {
    if (leader.match + WORTH >= 1) break;
    const tree = await treeUnder(kind);
    const { labels } = clusters ? assignByCount(tree, clusters) : assignByBasin(tree, count, basins);
    const match = adjustedRandIndex(placed(basins), placed(labels));
    if (match > leader.match + WORTH) leader = { kind, match };
  }
  return leader.kind;
}
