/**
 * The automatic choice. A survey of a sample finds the density peaks that stand out from chance, and their basins. Then
 * a few kinds of ρ and δ are tried on the sample, and the plainest whose clusters match those basins is taken.
 */
import { distanceIn } from '../metric';
import type { DependentTree } from '../peaks/dependent-tree';
import { rankByGamma, type RankedTree } from '../peaks/ranking';
import { assign, type Selection, selectionOf, suggestClusters } from '../peaks/selection';
import { type Delta, type Density, defaultDensity } from '../peaks/settings';
import { countOf, type Space } from '../points';
import { seededRandom } from '../random';
import { adjustedRandIndex } from '../scores/agreement';
import { basinsFor, clearCount, likelyCount, type Survey } from './survey';

/** Each with its default d_cut or k, which follow the number of points. */
export interface Kind {
  density: Density;
  delta: Delta;
}

/** A later kind is taken only if it matches the basins better by this much (in adjusted Rand index). */
const WORTH = 0.05;
/** Two clusterings that agree more than this look the same. */
const ALIKE = 0.9;
/** Beyond this many points, path δ takes too much time and memory to be chosen unasked. */
const PATH_SIZE = 2e6;
/** How many points of the largest γ are looked through for the basins' centers. */
const SEARCHED = 2000;

const dimsOf = (space: Space): number => ('matrix' in space ? 0 : space.dims);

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

/** The plainest first. */
export function kindsFor(space: Space, delta?: Delta): Kind[] {
  const densities = [...new Set<Density>([defaultDensity(countOf(space), dimsOf(space)), 'knn'])];
  const deltas: Delta[] = delta ? [delta] : countOf(space) > PATH_SIZE ? ['direct'] : ['direct', 'path'];
  return deltas.flatMap((delta) => densities.map((density) => ({ density, delta })));
}

/** The point of largest γ in each basin. */
function selectByBasin(tree: RankedTree, count: number, basinOf: (point: number) => number): Selection {
  const found = new Map<number, number>();
  for (const point of tree.byGamma.subarray(0, SEARCHED + count)) {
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
  const count = clearCount(survey);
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

/** A kind, and the sample's tree under it. */
export interface Trial extends Kind {
  tree: RankedTree;
}

export const trialOf = (kind: Kind, tree: DependentTree): Trial => ({ ...kind, tree: rankByGamma(tree) });

const assignByCount = (tree: RankedTree, clusters: number): ReturnType<typeof assign> =>
  assign(tree, { rhoMin: 0, rule: { clusters: Math.min(clusters, tree.rho.length) } });

const assignByBasin = (tree: RankedTree, count: number, basins: Int32Array): ReturnType<typeof assign> =>
  assign(
    tree,
    selectByBasin(tree, count, (point) => basins[point]),
  );

/** With `clusters`, the kind whose that many points of largest γ do best. Trials are asked for only while they could win. */
export async function chooseKind(
  survey: Survey,
  kinds: Kind[],
  trialFor: (kind: Kind) => Promise<Trial>,
  clusters?: number,
): Promise<Kind> {
  const count = clusters ?? clearCount(survey);
  if (count === 1) return kinds[0];
  const basins = basinsFor(survey, count);
  const placed = (labels: Int32Array): Int32Array => labels.filter((_, point) => basins[point] >= 0);
  let leader = { kind: kinds[0], match: -Infinity };
  for (const kind of kinds) {
    if (leader.match + WORTH >= 1) break;
    const { tree } = await trialFor(kind);
    const { labels } = clusters ? assignByCount(tree, clusters) : assignByBasin(tree, count, basins);
    const match = adjustedRandIndex(placed(basins), placed(labels));
    if (match > leader.match + WORTH) leader = { kind, match };
  }
  return leader.kind;
}

/** A clustering of the sample. */
export interface Option extends Trial {
  labels: Int32Array;
  centers: Int32Array;
}

/** The chosen clustering, then up to three that differ from it and each other: by kind of δ, finer, and coarser. */
export function optionsFor(survey: Survey, trials: Trial[], chosen: Trial): Option[] {
  const count = clearCount(survey);
  const tries: [Trial, number | undefined][] = [
    [trials.findLast(({ delta }) => delta !== chosen.delta) ?? chosen, count],
    [chosen, likelyCount(survey, count + 1, 2 * count + 4)],
    [chosen, likelyCount(survey, 2, count - 1)],
    ...trials.map((trial): [Trial, number] => [trial, suggestClusters(trial.tree)]),
    [chosen, count + 1],
  ];
  const options = [{ ...chosen, ...assignByBasin(chosen.tree, count, basinsFor(survey, count)) }];
  for (const [trial, clusters] of tries) {
    if (!clusters || options.length === 4) continue;
    const option = { ...trial, ...assignByCount(trial.tree, clusters) };
    if (options.every(({ labels }) => adjustedRandIndex(labels, option.labels) < ALIKE)) options.push(option);
  }
  return options;
}

/** The reason for what was chosen, in one sentence. `delta` and `scaled` are given only if they were left open too. */
export function reasonFor(clusters: number, { delta, scaled }: { delta?: Delta; scaled?: boolean }): string {
  const because = {
    direct: ', and δ in a straight line keeps them apart',
    path: ', and δ along the data follows those valleys best',
  };
  const found =
    clusters === 1
      ? 'no second density peak stands out from chance, so this is one cluster'
      : `${clusters} density peaks stand clear of the valleys between them${delta ? because[delta] : ''}`;
  const sentence = `${scaled ? 'with unlike columns scaled to 0–1, ' : ''}${found}.`;
  return sentence[0].toUpperCase() + sentence.slice(1);
}
