/** The centers that rhodelta would take in a tree, and a sentence on why. */
import { type Findings, suggestCenters } from '../engine/choice/choose';
import type { Cut } from '../engine/deltas/hierarchy';
import { type Delta, DELTAS } from '../engine/deltas/registry';
import { type ResolvedDensity, takesK } from '../engine/densities/registry';
import { type Background, backgroundOf } from '../engine/peaks/background';
import { lineFor } from '../engine/peaks/plateaus';
import type { RankedTree } from '../engine/peaks/ranking';
import { chooseCenters, largestDrop, type Selection } from '../engine/peaks/selection';
import { sktdpcCount } from '../engine/peaks/sktdpc-rule';
import type { Space } from '../engine/points';

/** A number of clusters, and a selection that gives it. */
export interface Offer {
  clusters: number;
  selection: Selection;
}

export interface Suggestion extends Offer, Pick<Cut, 'weak'> {
  /** Other counts worth a look, the best first. */
  runnersUp: Offer[];
}

const RUNNERS_UP = 3;

const byCount = (clusters: number): Offer => ({ clusters, selection: { rhoMin: 0, rule: { clusters } } });

function byLine(tree: RankedTree, clusters: number): Offer {
  const deltaMin = lineFor(tree, clusters);
  return deltaMin === undefined ? byCount(clusters) : { clusters, selection: { rhoMin: 0, rule: { deltaMin } } };
}

/** A cut and its runners-up, each as one horizontal δmin. */
export const suggestionAt = (tree: RankedTree, { clusters, weak, runnersUp }: Cut): Suggestion => ({
  ...byLine(tree, clusters),
  weak,
  runnersUp: runnersUp.slice(0, RUNNERS_UP).map((count) => byLine(tree, count)),
});

/**
 * For a tree that comes with no cut: a center in each basin that the survey of a sample finds. The runners-up are where
 * the ranked γ drops most and bends most.
 */
export function suggestionBySurvey(tree: RankedTree, space: Space, findings: () => Findings): Suggestion {
  if (tree.rho.length === 0) return { ...byCount(1), weak: false, runnersUp: [] };
  const selection = suggestCenters(space, findings(), tree);
  const clusters = chooseCenters(tree, selection).length;
  const others = [...new Set([largestDrop(tree), sktdpcCount(tree)])].filter((count) => count !== clusters);
  return { selection, clusters, weak: false, runnersUp: others.map(byCount) };
}

/** One sentence on why there are so many clusters. `scaled` says that the columns were scaled unasked. */
export function reasonFor({ clusters, weak, runnersUp: [next] }: Suggestion, delta: Delta, scaled: boolean): string {
  const count = (offer: Pick<Offer, 'clusters'>): string => offer.clusters.toLocaleString('en');
  const found =
    clusters === 1
      ? 'no split stands out from chance, so this is one cluster'
      : `${count({ clusters })} ${DELTAS[delta].reason}`;
  const doubts = [
    weak && 'the evidence is weak',
    next && clusters === 1 && `the best split on offer gives ${count(next)}`,
    next && clusters > 1 && weak && `the runner-up is ${count(next)}`,
  ].filter(Boolean);
  const sentence = `${scaled ? 'with the columns scaled alike, ' : ''}${found}${doubts.length > 0 ? '; ' : ''}${doubts.join(', and ')}.`;
  return sentence[0].toUpperCase() + sentence.slice(1);
}

/** The scattered background around a selection's clusters, if there is any. */
export const backgroundIn = (
  tree: RankedTree,
  { density }: ResolvedDensity,
  selection: Selection,
): Background | undefined => backgroundOf(tree, chooseCenters(tree, selection), !takesK(density));
