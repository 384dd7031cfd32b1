/**
 * Candidates for near neighbours by CEOs, Algorithm 3 of "Scalable Varied-Density Clustering via Graph Propagation":
 * points that lie far out along the same two random directions tend to be near each other. For D directions in each of
 * two banks and s probes it takes O(nDd + ns²) time, and names O(nsm) pairs for buckets of m points.
 */
import { MinQueue } from '../../heap-queue';
import { between, type OnProgress } from '../../pace';
import type { Random } from '../../random';
import type { Region } from '../../runtime/heap';
import { grouped, type Groups } from '../grouping';
import type { TreeIndex } from '../spatial-index';
import { allocateRegion, type Candidates, type Entries, Lists } from './lists';

export interface CeosSettings {
  /** D, the number of directions in a bank. */
  directions: number;
  /** s, at most D: how many of each bank a point is filed under, and how many buckets it looks into. */
  probes: number;
  /** m */
  bucketSize: number;
}

/** Each position's closest directions in a new bank. */
async function project(
  index: TreeIndex,
  codes: Region,
  { directions, probes }: CeosSettings,
  random: Random,
  onProgress: OnProgress,
): Promise<Lists> {
  const { runner, tree } = index;
  const { heap } = runner;
  const [vectors, origin] = [heap.allocate(directions * tree.dims * 8), heap.allocate(tree.dims * 8)];
  const bank = allocateRegion(heap, directions * tree.local().codeBytes());
  const lists = new Lists(index, probes);
  heap.floats(vectors, directions * tree.dims).forEach((_, i, all) => (all[i] = random.normal()));
  heap.floats(origin, tree.dims).fill(0);
  tree.local().encodeVectors(0, directions, vectors, origin, bank[0]);
  await runner.run({
    kernel: 'listDirections',
    args: [codes[0], bank[0], directions, probes, lists.region[0]],
    ...lists.filledFrom([codes, bank]),
    onProgress,
  });
  return lists;
}

/** Keeps in a queue the `most` entries of the highest score, and of equal scores the earliest. */
function keepBest(queue: MinQueue, most: number, score: number, order: number, item: number): void {
  if (queue.size === most) {
    if (score <= queue.topKey) return;
    queue.pop();
  }
  queue.push(score, -order, item);
}

/** The buckets that each position probes, `probes` apiece. Bucket i · D + j is that of the directions i and j. */
async function chooseProbes(index: TreeIndex, [r, t]: Entries[], settings: CeosSettings): Promise<Int32Array> {
  const { directions, probes } = settings;
  const probed = new Int32Array(index.count * probes);
  const best = new MinQueue();
  for (let first = 0; first < probed.length; first += probes) {
    // Both lists are sorted, so the sum of places a and b is beaten by (a + 1)(b + 1) − 1 others.
    for (let a = 0; a < probes; a++) {
      for (let b = 0; (a + 1) * (b + 1) <= probes; b++) {
        const bucket = r.nameOf(first + a) * directions + t.nameOf(first + b);
        keepBest(best, probes, -r.keyOf(first + a) - t.keyOf(first + b), a * probes + b, bucket);
      }
    }
    for (let i = 0; i < probes; i++) probed[first + i] = best.pop();
    if (first % 1024 < probes) await index.pause();
  }
  return probed;
}

/** The positions that each bucket keeps. Those that nobody probes are left empty. */
async function fillBuckets(
  index: TreeIndex,
  [r, t]: Entries[],
  probed: Int32Array,
  { directions, probes, bucketSize }: CeosSettings,
): Promise<Groups> {
  const wanted = new Uint8Array(directions * directions);
  for (const bucket of probed) wanted[bucket] = 1;
  const filedUnder = await grouped(directions, (add) => probed.forEach((_, entry) => add(r.nameOf(entry), entry)));
  const starts = new Int32Array(wanted.length + 1);
  const items = new Int32Array(Math.min(wanted.length * bucketSize, probed.length * probes));
  const row = Array.from({ length: directions }, () => new MinQueue());
  let kept = 0;
  for (let i = 0; i < directions; i++) {
    for (const entry of filedUnder.items.subarray(filedUnder.starts[i], filedUnder.starts[i + 1])) {
      const position = Math.floor(entry / probes);
      for (let other = position * probes; other < (position + 1) * probes; other++) {
        const j = t.nameOf(other);
        if (wanted[i * directions + j])
          keepBest(row[j], bucketSize, -r.keyOf(entry) - t.keyOf(other), position, position);
      }
    }
    for (const [j, queue] of row.entries()) {
      while (queue.size > 0) items[kept++] = queue.pop();
      starts[i * directions + j + 1] = kept;
    }
    await index.pause();
  }
  return { starts, items: items.subarray(0, kept) };
}

/** The relation is symmetric: a point meets those in the buckets that it probes, and those that probe its own. */
export async function ceosCandidates(
  index: TreeIndex,
  codes: Region,
  settings: CeosSettings,
  random: Random,
  onProgress: OnProgress,
): Promise<Candidates> {
  const { heap } = index.runner;
  const top = heap.top;
  const banks = [
    await project(index, codes, settings, random, between(onProgress, 0, 0.3)),
    await project(index, codes, settings, random, between(onProgress, 0.3, 0.6)),
  ].map((lists) => lists.entries());
  const probed = await chooseProbes(index, banks, settings);
  const { starts, items } = await fillBuckets(index, banks, probed, settings);
  heap.top = top;

  // Group 2b is what bucket b keeps, and group 2b + 1 is those that probe it.
  const buckets = starts.length - 1;
  async function forEachTie(visit: (position: number, group: number) => void): Promise<void> {
    for (let bucket = 0; bucket < buckets; bucket++) {
      for (let i = starts[bucket]; i < starts[bucket + 1]; i++) visit(items[i], 2 * bucket);
    }
    probed.forEach((bucket, entry) => visit(Math.floor(entry / settings.probes), 2 * bucket + 1));
    await index.pause();
  }
  return {
    groupsOf: await grouped(index.count, (add) => forEachTie((position, group) => add(position, group ^ 1))),
    membersOf: await grouped(2 * buckets, (add) => forEachTie((position, group) => add(group, position))),
  };
}
