/** The methods on neighbour graphs: the approximate graph beside the exact one, and our figures beside the papers'. */
import { underMetric } from '../../src/engine/metric';
import type { Values } from '../../src/engine/methods/method';
import { runMethod } from '../../src/engine/methods/registry';
import { assign } from '../../src/engine/peaks/selection';
import type { Points } from '../../src/engine/points';
import { seededRandom } from '../../src/engine/random';
import { adjustedRandIndex } from '../../src/engine/scores/agreement';
import { adjustedMutualInformation, normalisedMutualInformation } from '../../src/engine/scores/mutual-information';
import { approximateNeighbours } from '../../src/engine/spatial/approximate/neighbours';
import type { NeighbourGraph } from '../../src/engine/spatial/spatial-index';
import { DBSCANR_FIGURES, knnPeaks, scaledSet, SKTDPC_FIGURES, withNoiseColumn } from '../../src/testing/graph-figures';
import { Engine, withEngine } from '../../src/workers/engine';
import { EMBEDDING_DIMS, EMBEDDINGS, embeddingsOf, TOPICS } from '../embeddings';
import { type Options, timed } from '../measure';
import { median, ms, quantile, table } from '../report';
import { findPeaks } from '../../src/analysis/find-peaks';

/** The knn density's default. */
const K = 32;
const COMPARED_ROWS = 20_000;

const score = (value: number, digits = 3): string => value.toFixed(digits);

/** The share of the listed neighbours that are no further than the true k-th. */
function recallOf({ k, distances }: NeighbourGraph, exact: NeighbourGraph): number {
  return (
    distances.filter((distance, at) => distance <= exact.distances[at - (at % k) + k - 1]).length / distances.length
  );
}

async function compareGraphs(engine: Engine, names: string[], rows: number): Promise<void> {
  const headings = ['set', 'exact', 'CEOs', 'recall', 'with descent', 'recall'];
  const row = table(`The ${K} nearest neighbours of ${rows} × ${EMBEDDING_DIMS} under cosine`, headings);
  for (const name of names) {
    await engine.withIndex(embeddingsOf(name, rows).points, async (index) => {
      const { result: exact, wall: exactTime } = await timed(() => index.neighbours(K));
      const cells = [];
      for (const settings of [{ rounds: 0 }, {}]) {
        const { result: graph, wall: time } = await timed(() =>
          approximateNeighbours(index, K, seededRandom(1), undefined, settings),
        );
        cells.push(ms(time), score(recallOf(graph, exact)));
      }
      row(name, ms(exactTime), ...cells);
    });
  }
}

/** From points to labels for as many clusters as there are topics. The index is built anew. */
function clusterTopics(engine: Engine, points: Points, approximate: boolean) {
  return timed(async () => {
    const { ranked } = await findPeaks(engine, { ...points }, { density: 'knn', k: K, approximate });
    return assign(ranked(), { rhoMin: 0, rule: { clusters: TOPICS } }).labels;
  });
}

/** One run of each. `--only` names the sets, and `--rows` is the size of the large run, which takes the first. */
export async function embeddings({ workers, only, rows = 100_000 }: Options): Promise<void> {
  const engine = new Engine({ workers });
  await engine.warmUp();
  const names = only ?? Object.keys(EMBEDDINGS);
  await compareGraphs(engine, names, Math.min(rows, COMPARED_ROWS));

  const headings = ['set', 'rows', 'exact', 'approximate', 'ARI with exact', 'ARI with topics', "exact's"];
  const row = table(`Density peaks, knn density, ${TOPICS} clusters`, headings);
  for (const name of names) {
    const { points, topics } = embeddingsOf(name, Math.min(rows, COMPARED_ROWS));
    const { result: exact, wall: exactTime } = await clusterTopics(engine, points, false);
    const { result: labels, wall: time } = await clusterTopics(engine, points, true);
    const scores = [
      adjustedRandIndex(labels, exact),
      ...[labels, exact].map((each) => adjustedRandIndex(each, topics)),
    ];
    row(name, topics.length, ms(exactTime), ms(time), ...scores.map((each) => score(each)));
  }
  if (rows > COMPARED_ROWS) {
    const { points, topics } = embeddingsOf(names[0], rows);
    const { result: labels, wall: time } = await clusterTopics(engine, points, true);
    row(names[0], rows, '', ms(time), '', score(adjustedRandIndex(labels, topics)), '');
  }
  engine.close();
}

const labelsBy = async (engine: Engine, name: string, points: Points, values: Values): Promise<Int32Array> =>
  (await engine.withIndex(points, (index) => runMethod(name, index, values))).labels;

/** Each point's nearest class mean. How well that matches the labels shows how much the classes overlap. */
async function nearestMeans(engine: Engine, { data, dims }: Points, truth: Float64Array): Promise<Int32Array> {
  const means = [...new Set(truth)].flatMap((label) => {
    const members = [...truth.keys()].filter((point) => truth[point] === label);
    const meanOn = (axis: number): number =>
      members.reduce((sum, i) => sum + data[i * dims + axis], 0) / members.length;
    return Array.from({ length: dims }, (_, axis) => meanOn(axis));
  });
  return engine.withIndex({ data: Float64Array.from(means), dims }, async ({ nearestTo }) =>
    Int32Array.from(truth, (_, point) => nearestTo(data, point * dims)),
  );
}

async function sktdpcFigures(engine: Engine): Promise<void> {
  const headings = ['set', 'k', 'ARI', 'paper', 'NMI', 'paper', 'classes', 'suggested', 'ARI of class means'];
  const row = table('Density peaks under the knn density, with as many centers as classes', headings);
  for (const [name, { k, ari, nmi }] of Object.entries(SKTDPC_FIGURES)) {
    const { points, truth } = await scaledSet(name);
    const classes = new Set(truth).size;
    const { labels, suggested } = await knnPeaks(engine, points, k, classes);
    const scores = [adjustedRandIndex(labels, truth), ari, normalisedMutualInformation(labels, truth), nmi];
    const byMeans = adjustedRandIndex(await nearestMeans(engine, points, truth), truth);
    row(name, k, ...scores.map((each) => score(each)), classes, suggested, score(byMeans));
  }
}

const NOISE_DRAWS = [1, 2, 3, 4, 5, 6, 7, 8, 9];

async function dbscanrFigures(engine: Engine): Promise<void> {
  const row = table('DBSCANR, ARI', ['set', 'k', 'ours', 'told the classes', 'paper']);
  for (const [name, { k, ari }] of Object.entries(DBSCANR_FIGURES)) {
    const { points, truth } = await scaledSet(name);
    const ours = [0, new Set(truth).size].map((clusters) => labelsBy(engine, 'dbscanr', points, { k, clusters }));
    const scores = (await Promise.all(ours)).map((labels) => adjustedRandIndex(labels, truth));
    row(name, k, ...[...scores, ari].map((each) => score(each, 4)));
  }
}

async function weightedFigures(engine: Engine): Promise<void> {
  const title = `W-DBSCANR at DBSCANR's k, ARI as given and with a noise column (median of ${NOISE_DRAWS.length} draws)`;
  const row = table(title, ['set', 'ours', 'told the classes', 'paper', 'noisy: dbscanr', 'w-dbscanr', 'its worst']);
  for (const [name, { k, weighted }] of Object.entries(DBSCANR_FIGURES)) {
    const { points, truth } = await scaledSet(name);
    const ariOf = async (method: string, of: Points, clusters = 0): Promise<number> =>
      adjustedRandIndex(await labelsBy(engine, method, of, { k, clusters }), truth);
    const noisy = NOISE_DRAWS.map((seed) => withNoiseColumn(points, seed));
    const plain = await Promise.all(noisy.map((each) => ariOf('dbscanr', each)));
    const muted = await Promise.all(noisy.map((each) => ariOf('w-dbscanr', each)));
    const clean = [await ariOf('w-dbscanr', points), await ariOf('w-dbscanr', points, new Set(truth).size), weighted];
    const scores = [...clean, median(plain), median(muted), quantile(muted, 0)];
    row(name, ...scores.map((each) => score(each)));
  }
}

/** The paper's sets are not among the public ones, so these are its settings on other handwriting. */
async function propagationFigures(engine: Engine): Promise<void> {
  const row = table('AMI (clusters) under cosine', ['method', 'paper, MNIST', '      digits', '   pendigits']);
  const sets = await Promise.all(['digits', 'pendigits'].map(scaledSet));
  const trials: [title: string, paper: string, Values][] = [
    ['ping as printed', '0.90', { k: 8, resolution: 1 }],
    ['ping as printed, ceos', '0.88 (12)', { k: 8, resolution: 1, graph: 'ceos' }],
    ['ping by default', '', {}],
    ['dnp as printed, ceos', '0.77 (14)', { k: 8, edges: 'nearest', graph: 'ceos' }],
    ['dnp symmetric, ceos', '', { k: 8, graph: 'ceos' }],
    ['dnp by default', '', {}],
  ];
  for (const [title, paper, values] of trials) {
    const cells = sets.map(async ({ points, truth }) => {
      const labels = await labelsBy(engine, title.split(' ')[0], underMetric(points, 'cosine'), values);
      return `${score(adjustedMutualInformation(labels, truth))} (${new Set(labels).size})`;
    });
    row(title, paper, ...(await Promise.all(cells)));
  }
}

/** Needs RHODELTA_DATA. Columns are scaled from 0 to 1. */
export function publishedGraph({ workers }: Options): Promise<void> {
  return withEngine({ workers }, async (engine) => {
    for (const print of [sktdpcFigures, dbscanrFigures, weightedFigures, propagationFigures]) await print(engine);
  });
}
