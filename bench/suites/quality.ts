/** How good the automatic choice is. Rows that are true noise are left out of each ARI. */
import { runMethod } from '../../src/engine/methods/registry';
import { assign } from '../../src/engine/peaks/selection';
import { checkedPoints, type Space } from '../../src/engine/points';
import { seededRandom } from '../../src/engine/random';
import { setAside } from '../../src/table/points/defaults';
import { toPoints } from '../../src/table/to-points';
import {
  FEW_DIMENSIONS,
  type LabelledSet,
  labelledSet,
  MORE_DIMENSIONS,
  REAL_TABLES,
  scoreOf,
} from '../../src/testing/public-data';
import { Engine } from '../../src/workers/engine';
import type { Options } from '../measure';
import { mean, table } from '../report';
import { drawShape, SHAPES } from '../../src/testing/shapes';
import { findPeaks } from '../../src/analysis/find-peaks';
import { AUTOMATIC } from '../../src/analysis/settings/defaults';

const GROUPS = {
  'Real tables': REAL_TABLES,
  'UCI sets': MORE_DIMENSIONS,
  'Flat sets': FEW_DIMENSIONS,
  'Larger flat sets': ['t7.10k', 'birch1', 'worms_2'],
};
/** Beyond this many rows the other methods are left out, for time. */
const PEER_ROWS = 50_000;

/** With no options, or only a number of `clusters`. */
async function judge(engine: Engine, points: Space, truth: Float64Array, clusters?: number) {
  const { settings, ranked, select } = await findPeaks(engine, points, AUTOMATIC, { clusters, suggest: !clusters });
  const { labels, centers } = assign(ranked(), select(clusters ? { rule: { clusters } } : {}));
  return {
    ari: scoreOf(truth, labels),
    kind: `${settings.density}, ${settings.delta}`,
    found: centers.length,
    classes: new Set(truth.filter(Boolean)).size,
  };
}

function withoutAsides({ table, columns }: LabelledSet): number[] {
  const aside = Object.values(setAside(table)).flat();
  return columns.filter((c) => !aside.includes(c));
}

const shown = (score: number): string => (Number.isNaN(score) ? '' : score.toFixed(3));
const meanAri = (scores: number[]): string => shown(mean(scores));

/** On the public sets in RHODELTA_DATA. */
export async function quality({ workers, only }: Options): Promise<void> {
  const engine = new Engine({ workers });
  for (const [title, names] of Object.entries(only ? { Chosen: only } : GROUPS)) {
    const row = table(`${title}: ARI`, [
      'set',
      'scale',
      'density and kind of δ',
      'classes',
      'found',
      'no options',
      'told the count',
      'k-means, told',
      'HDBSCAN',
    ]);
    const scores: number[][] = [];
    for (const name of names) {
      const set = await labelledSet(name);
      const { points, settings } = toPoints(set.table, { columns: withoutAsides(set), scale: 'auto' });
      const { ari, kind, found, classes } = await judge(engine, points, set.labels);
      const told = await judge(engine, points, set.labels, classes);
      async function peer(method: string, values: Record<string, number>): Promise<number> {
        if (set.labels.length > PEER_ROWS) return NaN;
        const { labels } = await engine.withIndex(points, (index) => runMethod(method, index, values));
        return scoreOf(set.labels, labels);
      }
      const kMeans = await peer('kmeans', { clusters: classes, starts: 10 });
      scores.push([ari, told.ari, kMeans, await peer('hdbscan', { minPts: 10 })]);
      row(name, settings.scale, kind, classes, found, ...scores.at(-1)!.map(shown));
    }
    row('mean', '', '', '', '', ...[0, 1, 2, 3].map((column) => shown(mean(scores.map((each) => each[column])))));
  }
  engine.close();
}

/** How often one Gaussian or uniform cloud is one cluster: `--runs` draws of `--rows` points in the dimensions `--only`. */
export async function clouds({ workers, runs, rows, only = ['2', '3', '5', '20', '200'] }: Options): Promise<void> {
  const engine = new Engine({ workers });
  const row = table(`Draws of ${runs} that are one cluster, by dimensions`, ['rows, cloud', ...only]);
  for (const count of rows ? [rows] : [200, 2000, 20_000]) {
    for (const shape of ['normal', 'uniform'] as const) {
      const whole = only.map(() => 0);
      for (const [column, dims] of only.map(Number).entries()) {
        for (let run = 0; run < runs; run++) {
          const data = Float64Array.from({ length: count * dims }, seededRandom(1000 * run + dims)[shape]);
          if ((await findPeaks(engine, { data, dims }, AUTOMATIC)).suggestion().clusters === 1) whole[column]++;
        }
      }
      row(`${count}, ${shape}`, ...whole);
    }
  }
  engine.close();
}

/** On generated shapes, each drawn `runs` times. */
export async function shapes({ workers, only = Object.keys(SHAPES), runs }: Options): Promise<void> {
  const engine = new Engine({ workers });
  const row = table('Generated shapes, with no options', ['shape, rows', 'classes', 'found', 'mean ARI']);
  const outcomes = [];
  for (const name of only) {
    for (const count of SHAPES[name][1]) {
      for (let seed = 1; seed <= runs; seed++) {
        const { rows, labels } = drawShape(name, count, 100 + seed);
        outcomes.push(await judge(engine, checkedPoints(rows), labels));
      }
      const own = outcomes.slice(-runs);
      row(
        `${name}, ${count}`,
        own[0].classes,
        own.map(({ found }) => found).join(' '),
        meanAri(own.map(({ ari }) => ari)),
      );
    }
  }
  for (const [title, single] of [
    ['one cluster', true],
    ['several', false],
  ] as const) {
    const own = outcomes.filter(({ classes }) => (classes === 1) === single);
    row(
      title,
      '',
      `${own.filter(({ found, classes }) => found === classes).length} of ${own.length} right`,
      meanAri(own.map(({ ari }) => ari)),
    );
  }
  engine.close();
}
