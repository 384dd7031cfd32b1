/** Exact DBSCAN beside other programs, its searches beside each other, and its approximate relatives beside it. */
import { spawnSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { cellSearch } from '../../src/engine/methods/dbscan-family/exact/cells';
import { suitsGrid } from '../../src/engine/methods/dbscan-family/exact/choose';
import { gridCells } from '../../src/engine/methods/dbscan-family/exact/grid';
import { clusterBy, type Search } from '../../src/engine/methods/dbscan-family/exact/search';
import { treeSearch } from '../../src/engine/methods/dbscan-family/exact/tree';
import { defaultEps } from '../../src/engine/methods/k-distances';
import type { Values } from '../../src/engine/methods/method';
import { runMethod } from '../../src/engine/methods/registry';
import { pointCount, type Points } from '../../src/engine/points';
import { adjustedRandIndex } from '../../src/engine/scores/agreement';
import { Engine } from '../../src/workers/engine';
import { CLI } from '../browser';
import { type Mixture, mixture } from '../dbscan-data';
import { leadingAxes, projectionCells } from '../fpcap';
import { type Options, timed } from '../measure';
import { ms, ratio, table } from '../report';
import { generate } from '../workloads';

const MIN_PTS = 10;
const PYTHON = '/usr/bin/python3';
const PEER_ROWS = 10_000;

interface Timed {
  time: number;
  peakBytes: number;
  clusters: number;
  noise: number;
}

// Each program runs in a process of its own, reads 2-D points from stdin as floats, and prints a `Timed`.

const SCIKIT_LEARN = `
import json, resource, sys, time, numpy
from sklearn.cluster import DBSCAN
points = numpy.frombuffer(sys.stdin.buffer.read()).reshape(-1, 2)
began = time.perf_counter()
labels = DBSCAN(float(sys.argv[1]), min_samples=${MIN_PTS}, n_jobs=int(sys.argv[2])).fit_predict(points)
print(json.dumps(dict(time=1000 * (time.perf_counter() - began), clusters=int(labels.max() + 1),
  noise=int((labels < 0).sum()), peakBytes=1024 * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)))`;

/** `work` sets `clusters` and `noise`. */
const inNode = (prepare: string, work: string): string[] => [
  process.execPath,
  '-e',
  `(async () => {
    const bytes = require('node:fs').readFileSync(0);
    const data = new Float64Array(bytes.buffer, bytes.byteOffset, bytes.length / 8);
    const [eps, workers] = process.argv.slice(1).map(Number);
    ${prepare}
    const began = performance.now();
    ${work}
    const time = performance.now() - began;
    console.log(JSON.stringify({ time, clusters, noise, peakBytes: 1024 * process.resourceUsage().maxRSS }));
  })()`,
];

const PROGRAMS: Record<string, string[]> = {
  rhodelta: inNode(
    `const { cluster } = await import(${JSON.stringify(new URL('index.js', pathToFileURL(CLI)))});`,
    `const { labels, clusters } = await cluster({ data, dims: 2 }, { method: 'dbscan', eps, minPts: ${MIN_PTS}, workers });
     const noise = labels.reduce((sum, label) => sum + (label < 0), 0);`,
  ),
  'scikit-learn': [PYTHON, '-c', SCIKIT_LEARN],
  'density-clustering': inNode(
    `const peer = new (require('density-clustering').DBSCAN)();
     const rows = Array.from({ length: data.length / 2 }, (_, i) => [data[2 * i], data[2 * i + 1]]);`,
    `const found = peer.run(rows, eps, ${MIN_PTS});
     const [clusters, noise] = [found.length, rows.length - new Set(found.flat()).size];`,
  ),
};

function timeProgram(name: string, { data }: Points, eps: number, { workers, runs }: Options): Timed {
  const [command, ...args] = PROGRAMS[name];
  const input = new Uint8Array(data.buffer);
  const all = Array.from({ length: runs }, (): Timed => {
    const { status, stdout, stderr } = spawnSync(command, [...args, `${eps}`, `${workers}`], {
      input,
      encoding: 'utf8',
    });
    if (status !== 0) throw new Error(`${name} failed: ${stderr}`);
    return JSON.parse(stdout);
  });
  return all.sort((a, b) => a.time - b.time)[runs >> 1];
}

export function dbscan(options: Options): void {
  const title = `DBSCAN on uniform2, minPts ${MIN_PTS}, from points to labels in a new process. The others run once`;
  const row = table(title, ['program', 'rows', 'eps', 'time', 'of ours', 'peak MB', 'clusters', 'noise']);
  function compare(points: Points, eps: number, others: string[]): void {
    const ours = timeProgram('rhodelta', points, eps, options);
    for (const name of ['rhodelta', ...others]) {
      const { time, peakBytes, clusters, noise } =
        name === 'rhodelta' ? ours : timeProgram(name, points, eps, { ...options, runs: 1 });
      row(
        name,
        pointCount(points),
        eps,
        ms(time),
        ratio(time, ours.time),
        Math.round(peakBytes / 1e6),
        clusters,
        noise,
      );
    }
  }
  const python = spawnSync(PYTHON, ['-c', 'import sklearn']).status === 0 ? ['scikit-learn'] : [];
  const points = generate('uniform2', options.rows);
  compare(points, 500, python);
  for (const eps of [150, 5000, 1e6]) compare(points, eps, []);
  // As many neighbours as above.
  compare(generate('uniform2', PEER_ROWS), 5000, [...python, 'density-clustering']);
  if (python.length === 0) console.log(`\nscikit-learn was skipped: ${PYTHON} does not have it.`);
}

const SEARCH_CASES: Record<string, [rows: number, other: 'GriT' | 'FPCAP', mixture?: Omit<Mixture, 'rows'>]> = {
  uniform2: [5e5, 'GriT'],
  walks2: [5e5, 'GriT'],
  walks3: [3e5, 'GriT'],
  blobs5: [3e4, 'GriT'],
  blobs8: [2e4, 'FPCAP'],
  blobs128: [1e4, 'FPCAP'],
  correlated128: [1e4, 'FPCAP'],
  flat784: [1e4, 'FPCAP', { dims: 784, clusters: 10, apart: 4, rank: 5 }],
};

export async function dbscanSearches({ workers, only, rows }: Options): Promise<void> {
  const title = `The exact searches once the tree is built, minPts ${MIN_PTS}, one run each`;
  const headings = [
    'workload',
    'rows',
    'eps ÷ knee',
    'tree',
    'other',
    'its time',
    'of tree',
    'in CPU',
    'chosen',
    'same',
  ];
  const row = table(title, headings);
  const engine = new Engine({ workers });
  for (const name of only ?? Object.keys(SEARCH_CASES)) {
    const [size, other, recipe] = SEARCH_CASES[name];
    const points = recipe ? mixture({ ...recipe, rows: rows ?? size }) : generate(name, rows ?? size);
    await engine.withIndex(points, async (index) => {
      const pace = { pause: index.pause, onProgress() {} };
      const knee = await defaultEps({ index }, MIN_PTS);
      for (const factor of [0.5, 1, 4, 16]) {
        const eps = knee * factor;
        async function otherSearch(): Promise<Search> {
          const cells =
            other === 'GriT' ? gridCells(points, eps)! : await projectionCells(points, eps, leadingAxes(points), pace);
          return cellSearch(cells, index.distance, eps);
        }
        const tree = await timed(() => clusterBy(treeSearch(index, eps), MIN_PTS, pace));
        const { wall, cpu, result } = await timed(async () => clusterBy(await otherSearch(), MIN_PTS, pace));
        const times = [ms(tree.wall), other, ms(wall), ratio(wall, tree.wall), ratio(cpu, tree.cpu)];
        const same = adjustedRandIndex(tree.result.labels, result.labels) === 1 ? 'yes' : 'NO';
        row(name, index.count, factor, ...times, suitsGrid(index, eps) ? 'GriT' : 'tree', same);
      }
    });
  }
  engine.close();
}

/** Data, the eps and minPts of exact DBSCAN on it, and the methods that are meant for it with their own settings. */
const APPROXIMATE_CASES: [string, Mixture, Values, [method: string, Values][]][] = [
  [
    'few large clusters',
    { rows: 1e5, dims: 20, clusters: 5, apart: 4 },
    { eps: 6, minPts: 100 },
    [
      ['dbscan++', { sampler: 'k-center' }],
      ['dbscan++', { sampler: 'uniform' }],
      ['sng-dbscan', { sampler: 'pairs' }],
      ['sng-dbscan', { sampler: 'per-point' }],
    ],
  ],
  [
    'far clusters',
    { rows: 2e5, dims: 10, clusters: 3, apart: 100 },
    { eps: 3 * Math.sqrt(10), minPts: 10 },
    [['lsh-dbscan', {}]],
  ],
  [
    'many tight clusters',
    { rows: 2e4, dims: 100, clusters: 200, apart: 10 },
    { eps: 13.5, minPts: 10 },
    [
      ['knn-dbscan', { graph: 'exact' }],
      ['knn-dbscan', { graph: 'approximate' }],
      ['srr-dbscan', { repetitions: 'guaranteed' }],
      ['srr-dbscan', { repetitions: 'fast' }],
    ],
  ],
  [
    'flat clusters',
    { rows: 1e4, dims: 100, clusters: 10, apart: 30, rank: 2 },
    { eps: 1, minPts: 10 },
    ['exact', 'approximate', 'streaming'].map((variant) => ['metric-dbscan', { variant }]),
  ],
  [
    'many points',
    { rows: 1e6, dims: 3, clusters: 30, apart: 20 },
    { eps: 0.5, minPts: 20 },
    ['gtclu', 'gtclu-one-layer', 'gmclu'].map((variant) => ['gtclu', { variant }]),
  ],
];

export async function approximate({ workers, only, rows }: Options): Promise<void> {
  const headings = [
    'method and its settings'.padEnd(28),
    'data'.padEnd(34),
    'time',
    'of exact',
    'in CPU',
    'clusters',
    'ARI',
  ];
  const row = table("DBSCAN's relatives once the tree is built, one run each; ARI is against exact DBSCAN", headings);
  const engine = new Engine({ workers });
  for (const [kind, recipe, shared, methods] of APPROXIMATE_CASES) {
    const wanted = methods.filter(([name]) => only?.includes(name) ?? true);
    if (wanted.length === 0) continue;
    await engine.withIndex(mixture({ ...recipe, rows: rows ?? recipe.rows }), async (index) => {
      const exact = await timed(() => runMethod('dbscan', index, shared));
      row('dbscan', `${kind}, ${index.count} × ${recipe.dims}`, ms(exact.wall), '', '', exact.result.clusters, '');
      for (const [name, own] of wanted) {
        const { wall, cpu, result } = await timed(() => runMethod(name, index, { ...shared, ...own }));
        const ari = adjustedRandIndex(exact.result.labels, result.labels).toFixed(4);
        const label = [name, ...Object.values(own)].join(' ');
        row(label, '', ms(wall), ratio(wall, exact.wall), ratio(cpu, exact.cpu), result.clusters, ari);
      }
    });
  }
  engine.close();
}
