/** Our figures for DBSCAN's relatives beside their papers'. Noise is scored as one more cluster. */
import { defaultEps } from '../../src/engine/methods/k-distances';
import type { Values } from '../../src/engine/methods/method';
import { runMethod } from '../../src/engine/methods/registry';
import type { Points } from '../../src/engine/points';
import { adjustedRandIndex } from '../../src/engine/scores/agreement';
import { adjustedMutualInformation, type Normalisation } from '../../src/engine/scores/mutual-information';
import type { TreeIndex } from '../../src/engine/spatial/spatial-index';
import { labelledPoints, PUBLIC_DATA } from '../../src/testing/public-data';
import { Engine } from '../../src/workers/engine';
import { moons } from '../dbscan-data';
import type { Options } from '../measure';
import { mean, table } from '../report';

const MIN_PTS = 10;

/** A set, the paper's ARI and AMI on it, and settings for that set. */
type Figure = [set: string, ari: number, ami: number, values?: Values];

interface Experiment {
  method: string;
  values?: Values;
  scale?: 'minmax';
  normalisation?: Normalisation;
  /** The scores of a setting are means over this many seeds. */
  seeds?: number;
  /** The AMI is the one at the best ARI, and not itself the best. */
  followsAri?: boolean;
  sweep(index: TreeIndex, set: string): Values[] | Promise<Values[]>;
  figures: Figure[];
}

const steps = (count: number): number[] => [...Array(count).keys()];

/** Radii in equal ratios, between two multiples of the knee. */
const aroundKnee =
  (from: number, to: number, count: number) =>
  async (index: TreeIndex): Promise<Values[]> => {
    const knee = await defaultEps({ index }, MIN_PTS);
    return steps(count).map((i) => ({ eps: knee * from * (to / from) ** (i / (count - 1)) }));
  };

const SNG_RANGES: Record<string, number[]> = {
  iris: [0.1, 2.2],
  ionosphere: [1, 5.5],
  libras: [0.5, 1.6],
  vehicle: [10, 40],
};
const sngSweep = (_: TreeIndex, set: string): Values[] =>
  steps(10).map((i) => ({ eps: SNG_RANGES[set][0] + ((SNG_RANGES[set][1] - SNG_RANGES[set][0]) * i) / 10 }));

/** The paper's ranges: 2 to 50 cells an axis, and minPts up to 20. On the larger sets, every second value. */
function gtcluSweep({ count }: TreeIndex): Values[] {
  const upTo = (last: number): number[] =>
    steps(last + 1).filter((value) => value >= 2 && (count < 500 || value % 2 === 0));
  return upTo(50).flatMap((cells) => upTo(20).map((minPts) => ({ eps: Math.SQRT2 / cells, minPts })));
}

const PLUS_PLUS = { method: 'dbscan++', normalisation: 'max', sweep: aroundKnee(0.25, 8, 60) } as const;
const METRIC = { method: 'metric-dbscan', followsAri: true, sweep: aroundKnee(0.7, 2.8, 12) };
const GTCLU = { method: 'gtclu', scale: 'minmax', followsAri: true, sweep: gtcluSweep } as const;

// prettier-ignore
const EXPERIMENTS: Experiment[] = [
  { ...PLUS_PLUS, values: { sampler: 'k-center', assign: 'all' }, figures: [
    ['iris', 0.6618, 0.698, { samples: 3 }], ['wine', 0.3822, 0.4007, { samples: 5 }],
    ['glass', 0.2237, 0.2529, { samples: 10 }], ['seeds', 0.5514, 0.5691, { samples: 8 }]] },
  { ...PLUS_PLUS, values: { sampler: 'uniform', assign: 'all' }, seeds: 10, figures: [
    ['iris', 0.6499, 0.6616, { samples: 12 }], ['wine', 0.3756, 0.378, { samples: 5 }],
    ['glass', 0.2035, 0.202, { samples: 35 }], ['seeds', 0.5509, 0.5427, { samples: 24 }]] },
  { method: 'dbscan', sweep: sngSweep, figures: [
    ['iris', 0.5681, 0.7316], ['ionosphere', 0.6243, 0.5606], ['libras', 0.0713, 0.2711], ['vehicle', 0.0905, 0.1643]] },
  { method: 'sng-dbscan', values: { rate: 0.3 }, seeds: 10, sweep: sngSweep, figures: [
    ['iris', 0.5681, 0.7316], ['ionosphere', 0.6289, 0.5437], ['libras', 0.0903, 0.3178], ['vehicle', 0.0845, 0.1653]] },
  { method: 'lsh-dbscan', values: { origin: 'zero', assign: 'all' }, seeds: 10, sweep: aroundKnee(0.15, 2, 40), figures: [
    ['iris', 0.7066, 0.7316], ['wine', 0.3366, 0.4037], ['seeds', 0.6408, 0.623], ['zoo', 0.7568, 0.8262],
    ['libras', 0.2311, 0.4554]] },
  { ...METRIC, values: { variant: 'exact' }, figures: [['moons', 1, 1], ['t7.10k', 0.94, 0.91]] },
  { ...METRIC, values: { variant: 'approximate' }, figures: [['moons', 0.99, 0.96], ['t7.10k', 0.95, 0.92]] },
  { ...METRIC, values: { variant: 'streaming' }, figures: [['moons', 0.97, 0.9]] },
  { ...METRIC, values: { variant: 'streaming' }, sweep: aroundKnee(0.15, 2, 40), figures: [['wdbc', 0.7, 0.58]] },
  { ...GTCLU, values: { variant: 'gtclu' }, figures: [
    ['compound', 0.98, 0.96], ['d31', 0.84, 0.91], ['flame', 0.97, 0.93], ['pathbased', 0.95, 0.92],
    ['r15', 0.98, 0.99], ['s1', 0.98, 0.97], ['s2', 0.75, 0.85]] },
  { ...GTCLU, values: { variant: 'gmclu' }, figures: [
    ['compound', 0.96, 0.93], ['d31', 0.83, 0.9], ['flame', 0.94, 0.88], ['pathbased', 0.96, 0.93],
    ['r15', 0.97, 0.98], ['s1', 0.97, 0.97], ['s2', 0.74, 0.85]] },
];

async function load(
  set: string,
  scale: 'none' | 'minmax' = 'none',
): Promise<{ points: Points; truth: ArrayLike<number> }> {
  return set === 'moons' ? moons(10_000, 0.05) : labelledPoints(set, scale);
}

async function bestScores(engine: Engine, experiment: Experiment, [set, , , own]: Figure): Promise<number[]> {
  const { method, values, scale, normalisation, seeds, followsAri, sweep } = experiment;
  const { points, truth } = await load(set, scale);
  return engine.withIndex(points, async (index) => {
    let [bestAri, bestAmi] = [-1, -1];
    for (const swept of await sweep(index, set)) {
      const runs: Int32Array[] = [];
      for (const seed of seeds ? steps(seeds) : [undefined]) {
        const given = { minPts: MIN_PTS, ...values, ...own, ...swept, ...(seeds && { seed }) };
        runs.push((await runMethod(method, index, given)).labels);
      }
      const ari = mean(runs.map((labels) => adjustedRandIndex(truth, labels)));
      if (followsAri && ari <= bestAri) continue;
      const ami = mean(runs.map((labels) => adjustedMutualInformation(truth, labels, normalisation)));
      [bestAri, bestAmi] = [Math.max(ari, bestAri), followsAri ? ami : Math.max(ami, bestAmi)];
    }
    return [bestAri, bestAmi];
  });
}

/** The paper shows equal clusters but gives its settings only in a plot, so these are ours. */
async function knnFigures(engine: Engine): Promise<void> {
  const headings = ['set', 'minPts', 'clusters', 'in DBSCAN', 'ARI between them', 'paper'];
  const row = table('knn-dbscan against dbscan, with eps at the knee', headings);
  for (const set of ['moons', 'aggregation', 't4.8k']) {
    await engine.withIndex(set === 'moons' ? moons(800, 0.05).points : (await load(set)).points, async (index) => {
      const knn = await runMethod('knn-dbscan', index);
      const exact = await runMethod('dbscan', index, { eps: knn.values.eps, minPts: knn.values.minPts });
      row(
        set,
        knn.values.minPts,
        knn.clusters,
        exact.clusters,
        adjustedRandIndex(knn.labels, exact.labels).toFixed(3),
        1,
      );
    });
  }
}

export async function publishedDbscan({ only }: Options): Promise<void> {
  if (!PUBLIC_DATA) return console.log('Skipped: set RHODELTA_DATA to the folder of public data sets.');
  const engine = new Engine();
  const headings = ['method'.padEnd(26), 'set'.padEnd(10), 'ARI', 'paper', 'AMI', 'paper'];
  const row = table('The best scores of a sweep against the true classes', headings);
  for (const experiment of EXPERIMENTS.filter(({ method }) => only?.includes(method) ?? true)) {
    const { method, values, figures } = experiment;
    for (const figure of figures) {
      const [ari, ami] = await bestScores(engine, experiment, figure);
      const name = `${method} ${values?.sampler ?? values?.variant ?? ''}`;
      row(name, figure[0], ari.toFixed(4), figure[1], ami.toFixed(4), figure[2]);
    }
  }
  if (only?.includes('knn-dbscan') ?? true) await knnFigures(engine);
  engine.close();
}
