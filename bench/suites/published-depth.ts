/** Our figures beside those of the papers on MSE, CRAD and DLCC, on the data in RHODELTA_DATA. */
import { bestOf } from '../../src/engine/best-of';
import { cradFor } from '../../src/engine/methods/depth-family/crad/crad';
import type { Values } from '../../src/engine/methods/method';
import { runMethod } from '../../src/engine/methods/registry';
import { risingOrder } from '../../src/engine/order';
import { subsetOf } from '../../src/engine/points';
import { seededRandom } from '../../src/engine/random';
import { adjustedRandIndex, randIndex } from '../../src/engine/scores/agreement';
import { normalisedMutualInformation } from '../../src/engine/scores/mutual-information';
import type { SpatialIndex } from '../../src/engine/spatial/spatial-index';
import type { Scale } from '../../src/table/points/settings';
import { labelledPoints } from '../../src/testing/public-data';
import { withEngine } from '../../src/workers/engine';
import type { Options } from '../measure';
import { table } from '../report';

type Work<T> = (index: SpatialIndex, truth: Float64Array) => Promise<T>;
type OnSet = <T>(name: string, scale: Scale, work: Work<T>) => Promise<T>;

const stepsOf = (first: number, last: number, step: number): number[] =>
  Array.from({ length: Math.floor((last - first) / step) + 1 }, (_, i) => first + i * step);

/** K, M and D, and the paper's ARI / NMI from Tables II and III. */
const MSE: [string, number, number, number, string, string][] = [
  ['iris', 3, 35, 20, '0.886 / 0.871', '0.835 / 0.833'],
  ['wine', 3, 30, 20, '0.439 / 0.430', '0.359 / 0.420'],
  ['seeds', 3, 50, 2, '0.725 / 0.682', '0.725 / 0.682'],
  ['glass', 7, 3, 20, '0.232 / 0.379', '0.232 / 0.379'],
  ['wdbc', 2, 100, 20, '0.743 / 0.628', '0.694 / 0.595'],
  ['digits', 10, 100, 1.5, '0.864 / 0.898', '0.819 / 0.879'],
];

async function mse(onSet: OnSet): Promise<void> {
  const headings = [
    'data',
    'K, M, D'.padStart(12),
    ...['overlap', 'paper', 'auto', 'paper'].map((h) => h.padStart(13)),
  ];
  const row = table('mse: ARI / NMI, unscaled', headings);
  for (const [name, clusters, minSize, spread, overlap, auto] of MSE) {
    await onSet(name, 'none', async (index, truth) => {
      async function scores(given: Values): Promise<string> {
        const { labels } = await runMethod('mse', index, { clusters, ...given });
        return [adjustedRandIndex, normalisedMutualInformation]
          .map((score) => score(truth, labels).toFixed(3))
          .join(' / ');
      }
      const ours = await scores({ variant: 'overlap', minSize, spread });
      row(name, `${clusters}, ${minSize}, ${spread}`, ours, overlap, await scores({ variant: 'auto' }), auto);
    });
  }
}

/** Table I: the Rand index of CRAD and of its hybrid. */
const CRAD: [string, number, number][] = [
  ['banknote', 0.86, 0.79],
  ['iris', 0.77, 0.78],
  ['seeds', 0.68, 0.67],
];
const SHUFFLES = 10;

async function bestRand(index: SpatialIndex, truth: Float64Array, scatter: string, minPts: number): Promise<number> {
  const context = { index, random: seededRandom(1), onProgress() {} };
  const values = { scatter, minPts, links: 'directed', range: 'all', step: 1, seed: 1 };
  const outcomes = await cradFor(context, values, stepsOf(80, 700, 10));
  return Math.max(...outcomes.map(({ labels }) => randIndex(truth, labels)));
}

async function crad(onSet: OnSet): Promise<void> {
  const title =
    'crad, directed links: the best Rand index over bins 80, 90, ..., 700, and for the hybrid minPts 3 to 7';
  const row = table(title, ['data', 'mcd', 'covariance', 'paper']);
  for (const [name, plain, hybrid] of CRAD) {
    await onSet(name, 'none', async (index, truth) => {
      async function bestOver(minPoints: number[], scatter: string): Promise<string> {
        let best = 0;
        for (const minPts of minPoints) best = Math.max(best, await bestRand(index, truth, scatter, minPts));
        return best.toFixed(3);
      }
      row(name, await bestOver([2], 'mcd'), await bestOver([2], 'covariance'), plain);
      row(
        `${name}, hybrid`,
        await bestOver(stepsOf(3, 7, 1), 'mcd'),
        await bestOver(stepsOf(3, 7, 1), 'covariance'),
        hybrid,
      );
    });
  }
  await onSet('banknote', 'none', async (index, truth) => {
    const scores: number[] = [];
    for (const seed of stepsOf(1, SHUFFLES, 1)) {
      const order = risingOrder(truth.map(seededRandom(seed).uniform));
      const shuffled = await index.indexOf(subsetOf(index.space, order));
      scores.push(
        await bestRand(
          shuffled,
          Float64Array.from(order, (point) => truth[point]),
          'covariance',
          2,
        ),
      );
    }
    console.log(
      `\nbanknote, covariance, in ${SHUFFLES} random row orders: ${scores
        .sort()
        .map((score) => score.toFixed(3))
        .join(' ')}`,
    );
  });
}

const ANY_SCALE: Scale[] = ['none', 'minmax', 'zscore'];

/** K, the strategy, the scales and the step between the sizes that are tried, and the ARI of Tables II and III. */
const DLCC: [string, number, string, Scale[], number, number][] = [
  ['jain', 2, 'max', ['none'], 5, 1],
  ['aggregation', 7, 'max', ['none'], 5, 0.9927],
  ['flame', 2, 'max', ['none'], 5, 0.9666],
  ['atom', 2, 'max', ['none'], 5, 0.0193],
  ['parkinsons', 2, 'max', ANY_SCALE, 1, 0.4226],
  ['iris', 3, 'min', ANY_SCALE, 1, 0.8857],
  ['wine', 3, 'min', ANY_SCALE, 1, 0.8975],
  ['seeds', 3, 'min', ANY_SCALE, 1, 0.7868],
  ['wdbc', 2, 'min', ['zscore'], 50, 0.7361],
];

async function dlcc(onSet: OnSet): Promise<void> {
  const title = 'dlcc: the best ARI over sizes 20 to 60 (max) or 0.6 n/K to n/K (min)';
  const row = table(title, ['data', 'strategy', 'size step', 'scales tried', 'scale', 'size', 'ARI', 'paper']);
  for (const [name, clusters, strategy, scales, step, paper] of DLCC) {
    const results: { scale: Scale; size: number; score: number }[] = [];
    for (const scale of scales) {
      await onSet(name, scale, async (index, truth) => {
        const mean = index.count / clusters;
        for (const size of strategy === 'max' ? stepsOf(20, 60, step) : stepsOf(Math.ceil(0.6 * mean), mean, step)) {
          const { labels } = await runMethod('dlcc', index, { clusters, strategy, size });
          results.push({ scale, size, score: adjustedRandIndex(truth, labels) });
        }
      });
    }
    const best = bestOf(results, ({ score }) => score)!;
    row(name, strategy, step, scales.length, best.scale, best.size, best.score.toFixed(4), paper);
  }
}

/** `--only` names methods. None of BD-DBSCAN's data sets is in the folder. */
export function publishedDepth({ workers, only }: Options): Promise<void> {
  return withEngine({ workers }, async (engine) => {
    const onSet: OnSet = async (name, scale, work) => {
      const { points, truth } = await labelledPoints(name, scale);
      return engine.withIndex(points, (index) => work(index, truth));
    };
    for (const [name, suite] of Object.entries({ mse, crad, dlcc }))
      if (!only || only.includes(name)) await suite(onSet);
  });
}
