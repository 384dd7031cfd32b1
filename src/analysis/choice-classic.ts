/** Looks for a classic decision graph, where δ is a distance, that shows the clusters which a hierarchical kind found. */
import type { Cut } from '../engine/deltas/hierarchy';
import { plateausOf } from '../engine/peaks/plateaus';
import type { RankedTree } from '../engine/peaks/ranking';
import { assign, type Rule } from '../engine/peaks/selection';
import { dimsOf } from '../engine/points';
import type { NeighbourGraph } from '../engine/spatial/spatial-index';
import { type Peaks, rankPeaks, TreeComputer } from './compute-tree';
import { defaultDensity, leavesDensityOpen, type NamedSettings } from './settings/defaults';
import type { PeakSettings } from './settings/schema';

export type PeaksWithCut = Peaks & { cut: Cut };

/** A border is this many neighbours thick. However long it is, two clusterings may differ in only this share of the points. */
const BORDER_NEIGHBOURS = 8;
const MOST_DIFFERING = 0.1;
/** A line can be seen and dragged if the least δ above it is this many times the largest below. */
const CLEAR_GAP = 1.1;
/** The classic kinds are tried on up to this many points, and above 3 dimensions while n² · dimensions is within this. */
const MOST_POINTS = 100_000;
const MOST_WORK = 1e9;
/** Path δ costs several times as much. */
const MOST_PATH_POINTS = 30_000;
/** Runners-up are looked for up to this many clusters beyond the answer. */
const FURTHER = 10;

/** The plainest first. */
function classicKinds({ index }: TreeComputer, asked: PeakSettings): NamedSettings[] {
  const [count, dims] = [index.count, dimsOf(index.space)];
  if (count > MOST_POINTS || ((dims > 3 || dims === 0) && count * count * (dims || 100) > MOST_WORK)) return [];
  const densities = leavesDensityOpen(asked) ? new Set([defaultDensity(count, dims), 'knn'] as const) : [asked.density];
  const deltas = asked.approximate || count > MOST_PATH_POINTS ? (['direct'] as const) : (['direct', 'path'] as const);
  return deltas.flatMap((delta) => [...densities].map((density) => ({ ...asked, density, delta })));
}

export const labelsOf = (tree: RankedTree, clusters: number): Int32Array =>
  assign(tree, { rhoMin: 0, rule: { clusters: Math.min(clusters, tree.rho.length) } }).labels;

/** How many points have a neighbour in another cluster. */
function borderSize({ k, points }: NeighbourGraph, labels: Int32Array): number {
  let size = 0;
  for (let point = 0; point < labels.length; point++) {
    let at = point * k;
    while (at < (point + 1) * k && labels[points[at]] === labels[point]) at++;
    if (at < (point + 1) * k) size++;
  }
  return size;
}

/**
 * Whether a rule puts one center in each of the wanted clusters, and their points with it. Where clusters touch, no
 * line between them is the right one, so as many points may differ as lie along the borders.
 */
function selects(tree: RankedTree, rule: Rule, wanted: Int32Array, graph: NeighbourGraph): boolean {
  const { labels, centers } = assign(tree, { rhoMin: 0, rule });
  const wantedOf = centers.map((center) => wanted[center]);
  if (new Set(wantedOf).size < centers.length) return false;
  const differing = labels.reduce((sum, label, point) => sum + Number(wantedOf[label] !== wanted[point]), 0);
  return differing <= MOST_DIFFERING * labels.length && differing <= borderSize(graph, wanted);
}

/** The cut of a classic tree that gives the answer's clusters, if it has one. */
function cutLike(
  answer: RankedTree,
  cut: Cut,
  tree: RankedTree,
  graph: NeighbourGraph,
  told?: number,
): Cut | undefined {
  const clusters = told ?? cut.clusters;
  const plateaus = plateausOf(tree, 0, clusters + FURTHER).filter(({ low, high }) => high >= CLEAR_GAP * low);
  function shows(count: number): boolean {
    const plateau = plateaus.find((each) => each.clusters === count);
    return plateau !== undefined && selects(tree, { deltaMin: plateau.high }, labelsOf(answer, count), graph);
  }
  // Any graph shows one cluster, so then it must also show the best split on offer.
  if (!shows(clusters === 1 ? (cut.runnersUp[0] ?? 1) : clusters)) return undefined;
  // A count takes the points of largest γ, which need not be those of largest δ.
  if (told && !selects(tree, { clusters: told }, labelsOf(answer, told), graph)) return undefined;

  const widest = plateaus.filter(({ low, high }) => low > 0 && high < Infinity);
  widest.sort((a, b) => b.high / b.low - a.high / a.low);
  const others = new Set([...[cut.clusters, ...cut.runnersUp].filter(shows), ...widest.map((each) => each.clusters)]);
  const runnersUp = [...others].filter((count) => count !== clusters && count > 1);
  return { clusters, weak: cut.weak || clusters !== cut.clusters, runnersUp };
}

/** The first classic kind on whose graph one δmin gives the answer's clusters, or as many of them as were `told`. */
export async function classicFor(
  answer: PeaksWithCut,
  computer: TreeComputer,
  asked: PeakSettings,
  told?: number,
): Promise<PeaksWithCut | undefined> {
  // For one cluster, no kind but the plainest is worth a trial.
  const kinds = classicKinds(computer, asked).slice(0, (told ?? answer.cut.clusters) === 1 ? 1 : undefined);
  if (kinds.length === 0 || computer.index.count < 2) return undefined;
  const report = computer.begin('choose');
  const graph = await computer
    .search(asked.approximate)
    .neighbours(Math.min(BORDER_NEIGHBOURS, computer.index.count - 1));
  const [ranked, trials] = [rankPeaks(answer), new TreeComputer(computer.index)];
  for (const [tried, kind] of kinds.entries()) {
    report(tried / kinds.length);
    const peaks = await trials.compute(kind);
    const cut = cutLike(ranked, answer.cut, rankPeaks(peaks), graph, told);
    if (cut) return { ...peaks, cut };
  }
  return undefined;
}
