/** How good and how quick the automatic choice is. Rows that are true noise are left out of each ARI. */
import { assign } from '../../src/engine/peaks/selection';
import { checkedPoints, type Space } from '../../src/engine/points';
import { adjustedRandIndex } from '../../src/engine/scores/agreement';
import { toPoints } from '../../src/table/to-points';
import { FEW_DIMENSIONS, labelledSet } from '../../src/testing/public-data';
import { Engine } from '../../src/workers/engine';
import { measure, type Options } from '../measure';
import { mean, ms, table } from '../report';
import { drawShape, SHAPES } from '../../src/testing/shapes';
import { generate } from '../workloads';
import { findPeaks } from '../../src/analysis/find-peaks';
import { AUTOMATIC } from '../../src/analysis/settings/defaults';

const FURTHER = ['t7.10k', 'birch1', 'worms_2'];
const MORE_DIMENSIONS = (
  'iris wine seeds wdbc ecoli glass ionosphere digits banknote zoo libras dermatology parkinsons pendigits segment ' +
  'thyroid vehicle letter yeast olivetti'
).split(' ');

async function judge(engine: Engine, points: Space, truth: Float64Array) {
  const { settings, ranked, select } = await findPeaks(engine, points, AUTOMATIC, { suggest: true });
  const { labels, centers } = assign(ranked(), select());
  const ari = adjustedRandIndex(
    truth.filter(Boolean),
    labels.filter((_, i) => truth[i]),
  );
  return {
    ari,
    kind: `${settings.density}, ${settings.delta}`,
    found: centers.length,
    classes: new Set(truth.filter(Boolean)).size,
  };
}

const meanAri = (scores: number[]): string => mean(scores).toFixed(3);

/** On the public sets in RHODELTA_DATA. */
export async function quality({ workers, only }: Options): Promise<void> {
  const engine = new Engine({ workers });
  const groups = { 'Few dimensions': FEW_DIMENSIONS, Further: FURTHER, 'More dimensions': MORE_DIMENSIONS };
  for (const [title, names] of Object.entries(only ? { Chosen: only } : groups)) {
    const row = table(`${title}, with no options`, [
      'set',
      'scale',
      'density and kind of δ',
      'classes',
      'found',
      'ARI',
    ]);
    const scores: number[] = [];
    for (const name of names) {
      const set = await labelledSet(name);
      const { points, settings } = toPoints(set.table, { columns: set.columns, scale: 'auto' });
      const { ari, kind, found, classes } = await judge(engine, points, set.labels);
      scores.push(ari);
      row(name, settings.scale, kind, classes, found, ari.toFixed(3));
    }
    row('mean', '', '', '', '', meanAri(scores));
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

/** The time to choose, and the time from points to tree with path δ. */
export async function choosing(options: Options): Promise<void> {
  const row = table('Choosing, and path δ', ['workload', 'choosing', 'density and kind of δ', 'clusters', 'path δ']);
  for (const name of options.only ?? ['uniform2', 'walks2', 'walks3', 'blobs8']) {
    const points = generate(name, options.rows);
    const engine = new Engine({ workers: options.workers });
    await engine.warmUp();
    const { settings, timings, ranked, select } = await findPeaks(engine, points, AUTOMATIC, { suggest: true });
    engine.close();
    const path = measure(name, options, { density: 'knn', delta: 'path' }).total;
    row(
      name,
      ms(timings.choose),
      `${settings.density}, ${settings.delta}`,
      assign(ranked(), select()).centers.length,
      ms(path),
    );
  }
}
