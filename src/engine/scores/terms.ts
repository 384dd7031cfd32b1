/**
 * The terms, categories or words, that are more common in a cluster than among all other points, and by more than
 * chance: by a likelihood-ratio test with Bonferroni's correction for the number of terms. Linear in the sample's terms.
 */
import type { GroupSample } from './group-sample';

export interface Term {
  term: string;
  /** The share of the cluster's points that have it, and of the other points. */
  own: number;
  others: number;
}

export interface TellingTerms {
  /** The most telling first. */
  terms: Term[];
  /** The share of the cluster that has one of them, less that share of the others. */
  separation: number;
}

export type TermKind = 'categories' | 'words';

const SIGNIFICANCE = 0.05;
/** A word must be this many times as common, also for the length of the texts. That leaves out "the" and "and". */
const WORD_RATIO = 2;
const MOST_WORDS = 8;

const sum = (values: ArrayLike<number>): number => Array.from(values).reduce((a, b) => a + b, 0);

/** Kullback–Leibler, between two shares. */
const divergence = (p: number, q: number): number =>
  (p > 0 ? p * Math.log(p / q) : 0) + (p < 1 ? (1 - p) * Math.log((1 - p) / (1 - q)) : 0);

/** `termsAt[i]` are the distinct terms of the sample's i-th point. The last group, all other points, gets no result. */
export function tellingTerms(
  termsAt: string[][],
  { points, groupOf, weightOf }: GroupSample,
  kind: TermKind,
): TellingTerms[] {
  const groupAt = points.map(groupOf);
  const [sampled, lengths] = [weightOf.map(() => 0), weightOf.map(() => 0)];
  const holders = new Map<string, number[]>();
  termsAt.forEach((terms, i) => {
    sampled[groupAt[i]]++;
    lengths[groupAt[i]] += terms.length * weightOf[groupAt[i]];
    for (const term of terms) (holders.get(term) ?? holders.set(term, []).get(term)!).push(i);
  });
  const sizes = sampled.map((count, group) => (count > 0 ? count * weightOf[group] : 0));
  const squares = sizes.map((size, group) => (size > 0 ? size * weightOf[group] : 0));
  const [total, allSquares, allLengths] = [sum(sizes), sum(squares), sum(lengths)];

  /** For each group that has any of these sampled points: how many, and their shares. */
  function sharesOf(held: Iterable<number>) {
    const counts = new Map<number, number>();
    let weight = 0;
    for (const i of held) {
      counts.set(groupAt[i], (counts.get(groupAt[i]) ?? 0) + 1);
      weight += weightOf[groupAt[i]];
    }
    return Array.from(counts, ([group, count]) => {
      const others = (weight - count * weightOf[group]) / (total - sizes[group]);
      return { group, count, own: count / sampled[group], others: Math.min(1, Math.max(0, others)) };
    });
  }

  const repeated = [...holders].filter(([, held]) => held.length > 1);
  const found = weightOf.map((): (Term & { rank: number })[] => []);
  for (const [term, held] of repeated) {
    for (const { group, count, own, others } of sharesOf(held)) {
      const rest = total - sizes[group];
      const longer = lengths[group] / sizes[group] / ((allLengths - lengths[group]) / rest);
      const ratio = kind === 'words' && others > 0 ? WORD_RATIO * Math.max(1, longer) : 1;
      if (count < 2 || !(own > ratio * others)) continue;
      // Unequal weights make a sample count for fewer points than it has.
      const [n, m] = [sampled[group], rest ** 2 / (allSquares - squares[group])];
      const pooled = (n * own + m * others) / (n + m);
      const evidence = n * divergence(own, pooled) + m * divergence(others, pooled);
      if (!(evidence > Math.log(repeated.length / SIGNIFICANCE))) continue;
      found[group].push({ term, own, others, rank: kind === 'words' ? evidence : own - others });
    }
  }

  return found.slice(0, -1).map((candidates, cluster) => {
    const terms = candidates
      .sort((a, b) => b.rank - a.rank)
      .slice(0, kind === 'words' ? MOST_WORDS : undefined)
      .map(({ term, own, others }) => ({ term, own, others }));
    const any = sharesOf(new Set(terms.flatMap(({ term }) => holders.get(term)!))).find(
      ({ group }) => group === cluster,
    );
    return { terms, separation: any ? any.own - any.others : 0 };
  });
}
