/**
 * Minimal seed expansion, from "Guaranteed Recovery of Unambiguous Clusters": find the least stretch A that gives K
 * seeds, and grow those. The exact variant costs one spanning tree; the overlap variant one for each seed and trial of A.
 */
import { bestOf } from '../../../best-of';
import { everyoneOf } from '../../../order';
import { during } from '../../../pace';
import { calinskiHarabasz } from '../../../scores/calinski-harabasz';
import type { SpanningTree } from '../../../spatial/spanning-tree';
import type { Context, Outcome, Run } from '../../method';
import { wantedClusters } from '../../wanted-clusters';
import { expand } from './expand';
import { gammasOf, sparsityOf } from './peaks';
import { remaindersOf } from './remainder';
import { type FindSeeds, type Seed, seedFinder, type SeedRules } from './seeds';

const WALK_STEP = 0.5;
const WALK_TRIES = 21;
const AUTO_SHARES = 40;
const AUTO_SPREADS = [1.5, 2, 20];

type Rules = Omit<SeedRules, 'stretch'>;
/** The seeds for each stretch that was tried. */
type Trials = Map<number, Seed[]>;
type SeedsAt = (stretch: number) => Promise<Seed[]>;

const hitIn = (trials: Trials, wanted: number): Seed[] | undefined =>
  [...trials.values()].find((seeds) => seeds.length === wanted);

/** The authors' search: up from 1 with too many seeds, down with too few, and by half the step rather than back. */
async function walk(seedsAt: SeedsAt, wanted: number): Promise<Trials> {
  const trials: Trials = new Map();
  for (let stretch = 1, step = WALK_STEP; stretch >= 1 && trials.size < WALK_TRIES;) {
    const seeds = await seedsAt(stretch);
    trials.set(stretch, seeds);
    const direction = Math.sign(seeds.length - wanted);
    if (direction === 0) break;
    if (trials.has(stretch + direction * step)) step /= 2;
    stretch += direction * step;
  }
  return trials;
}

/** With a least size the number of seeds may rise with the stretch, so it cannot be bisected. Adds to `trials`. */
async function scan(seedsAt: SeedsAt, wanted: number, stretches: number[], trials: Trials): Promise<void> {
  for (const stretch of stretches) {
    if (hitIn(trials, wanted)) return;
    trials.set(stretch, await seedsAt(stretch));
  }
}

const gridOf = (last: number, size: number): number[] =>
  Array.from({ length: size }, (_, i) => last ** (i / (size - 1)));

/** From the second highest γ on, there is only one seed. */
const lastStretch = (tree: SpanningTree): number => Math.max(2, gammasOf(tree).sort().at(-2)!);

/** With no least size, the seeds are those of the highest γ. Where γ ties at the K-th, the denser go first. */
async function seedsByGamma(findSeeds: FindSeeds, tree: SpanningTree, rules: Rules): Promise<Trials> {
  const [gamma, sparsity] = [gammasOf(tree), sparsityOf(tree)];
  const sparsest = rules.spread * sparsity.reduce((a, b) => Math.min(a, b));
  const falling = gamma
    .filter((_, point) => sparsity[point] <= sparsest)
    .sort()
    .reverse();
  const stretch = Math.max(1, falling.find((own) => own < falling[rules.wanted - 1]) ?? 1);
  const seeds = await findSeeds({ ...rules, stretch, wanted: Infinity });
  return new Map([[stretch, seeds.sort((a, b) => gamma[b.center] - gamma[a.center])]]);
}

/** The first K of too many seeds, or else the most that were found. */
function closestIn(trials: Trials, wanted: number): { seeds: Seed[]; notes: string[] } {
  const hit = hitIn(trials, wanted);
  if (hit) return { seeds: hit, notes: [] };
  const falling = [...trials].sort(([a], [b]) => b - a).map(([, seeds]) => seeds);
  const seeds = bestOf(falling, ({ length }) => Math.min(length, wanted))!;
  const counts = [...new Set(falling.map(({ length }) => Math.min(length, wanted + 1)))].sort((a, b) => a - b);
  const reached = counts.map((count) => (count > wanted ? `more than ${wanted}` : count)).join(', ');
  const remedy =
    seeds.length > wanted ? `The ${wanted} clearest were kept.` : 'A lower minSize or minPts may give more.';
  return { seeds: seeds.slice(0, wanted), notes: [`No stretch gave ${wanted} seeds, only ${reached}. ${remedy}`] };
}

const grow = ({ index }: Context, tree: SpanningTree, seeds: Seed[]): Promise<Int32Array> =>
  expand(index, tree, seeds.length > 0 ? seeds.map(({ members }) => members) : [[0]]);

/** Reports each trial as a share of those that may be left, since their number is not known. */
function reporting({ onProgress }: Context, findSeeds: FindSeeds, rules: Rules, usualTrials: number): SeedsAt {
  let trials = 0;
  return (stretch) => {
    onProgress(1 - Math.exp(-trials++ / usualTrials));
    return findSeeds({ ...rules, stretch });
  };
}

async function exact(context: Context, k: number, rules: Rules): Promise<Outcome> {
  const { index } = context;
  const tree = await index.spanningTree(k, during(context, 0, 0.7).onProgress);
  const findSeeds = seedFinder({ points: everyoneOf(index.count), tree }, index.pause);
  const trials: Trials = rules.minSize === 1 ? await seedsByGamma(findSeeds, tree, rules) : new Map();
  if (trials.size === 0) {
    const seedsAt = reporting(during(context, 0.7, 1), findSeeds, rules, 100);
    await scan(seedsAt, rules.wanted, gridOf(lastStretch(tree), 400), trials);
  }
  const { seeds, notes } = closestIn(trials, rules.wanted);
  return { labels: await grow(context, tree, seeds), notes };
}

/** Of the paper's 117 settings that give K seeds, the one with the best Calinski-Harabasz score. */
async function auto(
  context: Context,
  findSeeds: FindSeeds,
  tree: SpanningTree,
  wanted: number,
): Promise<Outcome | undefined> {
  const { count, space } = context.index;
  const shares = everyoneOf(AUTO_SHARES).subarray(1);
  const sizes = [...new Set(shares.map((share) => Math.ceil((share * count) / (AUTO_SHARES * wanted))))];
  let best: (Outcome & { score: number }) | undefined;
  for (const [done, minSize] of sizes.entries()) {
    context.onProgress(done / sizes.length);
    // A smaller spread only ends the list of seeds sooner.
    const widest: Trials = new Map();
    let last: Seed[] | undefined;
    for (const spread of AUTO_SPREADS) {
      const trials = await walk(async (stretch) => {
        const seeds =
          widest.get(stretch) ?? (await findSeeds({ stretch, minSize, wanted, spread: AUTO_SPREADS.at(-1)! }));
        widest.set(stretch, seeds);
        return seeds.filter(({ sparsity }) => sparsity <= spread * seeds[0].sparsity);
      }, wanted);
      const seeds = hitIn(trials, wanted);
      if (!seeds || seeds[0] === last?.[0]) continue;
      last = seeds;
      const labels = await grow(context, tree, seeds);
      const score = calinskiHarabasz(space, labels);
      const notes = [`The best score came with minSize ${minSize} and spread ${spread}.`];
      if (!best || score > best.score) best = { labels, notes, score };
    }
  }
  return best && { labels: best.labels, notes: best.notes };
}

export const mse: Run = async (context, values) => {
  const { index } = context;
  const wanted = wantedClusters(context, values);
  if (wanted === 1) return { labels: new Int32Array(index.count) };
  const k = Math.min(Number(values.minPts), index.count) - 1;
  const rules = { wanted, minSize: Number(values.minSize), spread: Number(values.spread) || Infinity };
  if (values.variant === 'exact') return exact(context, k, rules);

  const remainderOf = await remaindersOf(index, k);
  const whole = await remainderOf(everyoneOf(index.count));
  const findSeeds = seedFinder(whole, index.pause, remainderOf);
  const plainTree = await index.spanningTree(1);
  const chosen = values.variant === 'auto' && (await auto(context, findSeeds, plainTree, wanted));
  if (chosen) return chosen;

  const seedsAt = reporting(context, findSeeds, rules, 6);
  const trials = await walk(seedsAt, wanted);
  await scan(seedsAt, wanted, gridOf(lastStretch(whole.tree), 16).slice(1), trials);
  const { seeds, notes } = closestIn(trials, wanted);
  return { labels: await grow(context, plainTree, seeds), notes };
};
