/** The workload of D-DPC's paper: all but the last rows to start from, then insertions in order and removals of the oldest. */
import { everyoneOf } from '../../src/engine/order';
import { pointCount, type Points, subsetOf } from '../../src/engine/points';
import { seededRandom } from '../../src/engine/random';
import { densityPeaks } from '../../src/library/density-peaks';
import { livePeaks } from '../../src/library/live-peaks';
import { type Options, timed } from '../measure';
import { mean, ms, quantile, table } from '../report';
import { generate, WORKLOADS } from '../workloads';

const UPDATES = 20_000;
const REMOVED_SHARE = 0.2;

function shuffled(points: Points): Points {
  const { uniform } = seededRandom(2);
  const order = everyoneOf(pointCount(points));
  for (let i = order.length - 1; i > 0; i--) {
    const j = Math.floor(uniform() * (i + 1));
    [order[i], order[j]] = [order[j], order[i]];
  }
  return subsetOf(points, order);
}

async function play({ data, dims }: Points, cutoff: number | undefined, workers: number): Promise<string[]> {
  const options = { density: 'cutoff', cutoff, workers } as const;
  const rowsOf = (from: number, to: number): Points => ({ data: data.subarray(from * dims, to * dims), dims });
  const updates = Math.min(UPDATES, 4 * Math.floor(data.length / dims / 8));
  let [oldest, next] = [0, data.length / dims - updates];
  const { result: live, wall: start } = await timed(() => livePeaks(rowsOf(0, next), options));

  const { uniform } = seededRandom(1);
  const times = Array.from({ length: updates }, () => {
    const began = performance.now();
    if (uniform() < REMOVED_SHARE) live.remove(oldest++);
    else live.insert(rowsOf(next, ++next).data);
    return performance.now() - began;
  });

  const { result: kept, wall: snapshot } = await timed(() => live.snapshot());
  const { result: fresh, wall: recomputing } = await timed(() => densityPeaks(rowsOf(oldest, next), options));
  const same = (['rho', 'delta', 'parent'] as const).every((key) => fresh[key].every((x, i) => x === kept[key][i]));
  if (!same) throw new Error('The live result differs from a fresh one.');

  const quarters = [0, 1, 2, 3].map((q) => mean(times.slice((q * updates) / 4, ((q + 1) * updates) / 4)));
  return [
    ...[mean(times), ...quarters, quantile(times, 0.99)].map((time) => time.toFixed(3)),
    ...[quantile(times, 1), start, snapshot, recomputing].map(ms),
    `${Math.round(recomputing / mean(times))}×`,
  ];
}

/** A walk's rows get sparser towards the end of the file, so the shuffled run is the one that inserts everywhere. */
export async function live({ rows, only = ['walks2'], workers }: Options): Promise<void> {
  const row = table('livePeaks, cutoff density: one run of 20,000 updates, checked against a fresh computation', [
    'workload',
    'update',
    ...['1st', '2nd', '3rd', '4th'].map((quarter) => `${quarter} quarter`),
    '99%',
    'slowest',
    'start',
    'snapshot',
    'recompute',
    'recompute ÷ update',
  ]);
  for (const name of only) {
    const { cutoff } = WORKLOADS[name];
    if (!cutoff) throw new Error(`${name} has no fixed d_cut.`);
    const points = generate(name, rows);
    row(name, ...(await play(points, cutoff, workers)));
    row(`${name}, shuffled`, ...(await play(shuffled(points), cutoff, workers)));
  }
}
