/**
 * DBSCAN's steps on the engine's k-d tree and its workers, under any metric. Cores are linked in rounds, as in Borůvka's
 * algorithm: each seeks any one core of another group, so there are at most log n rounds, and usually three or four.
 */
import { ANY_FOREIGN_CORE, COUNT_TO_NEEDED, NEAREST_CORE } from '../../../kernels/dbscan-balls';
import { NO_PARTNER } from '../../../kernels/layout';
import { squaredRadius } from '../../../metric';
import { during, type Pace } from '../../../pace';
import type { Region } from '../../../runtime/heap';
import { overLeaves, stacksOf } from '../../../spatial/kd-tree';
import { sketchForSearch } from '../../../spatial/sketches';
import { markGroups } from '../../../spatial/spanning-tree';
import type { TreeIndex } from '../../../spatial/spatial-index';
import { UnionFind } from '../../../union-find';
import type { Search } from './search';

/** In the answers: a position that asks nothing. */
const SILENT = NO_PARTNER - 1;

/** Arrays by position. Views are taken anew each time, since running a kernel may move the heap. */
interface Desk {
  rows(): Uint32Array;
  groups(): Uint32Array;
  values(): Float64Array;
  answers(): Uint32Array;
  ask(question: number, pace: Pace, minPts?: number): Promise<void>;
}

async function atDesk<T>(
  { runner, tree, count }: TreeIndex,
  eps: number,
  work: (desk: Desk) => Promise<T>,
): Promise<T> {
  const { heap } = runner;
  const top = heap.top;
  await sketchForSearch(runner, tree);
  const [answers, groups, values] = [4, 4, 8].map((bytes) => heap.allocate(count * bytes));
  const reads: Region[] = [[top, heap.top - top]];
  const result = await work({
    rows: () => heap.ints(tree.rows, count),
    groups: () => heap.ints(groups, count),
    values: () => heap.floats(values, count),
    answers: () => heap.ints(answers, count),
    async ask(question, { onProgress }, minPts = 0) {
      if (question !== COUNT_TO_NEEDED) await markGroups(runner, tree, groups, values);
      await runner.run({
        kernel: 'askBalls',
        args: [question, squaredRadius(eps, tree.metric), Math.min(minPts, count + 1), groups, values, answers],
        ...overLeaves(heap, tree, { reads, writes: [[answers, 4]] }),
        onProgress,
      });
    },
  });
  heap.top = top;
  return result;
}

async function findCores(desk: Desk, minPts: number, pace: Pace): Promise<Uint8Array> {
  desk.answers().fill(NO_PARTNER);
  await desk.ask(COUNT_TO_NEEDED, pace, minPts);
  const [rows, counts] = [desk.rows(), desk.answers()];
  const core = new Uint8Array(rows.length);
  for (let i = 0; i < rows.length; i++) core[rows[i]] = +(counts[i] >= minPts);
  return core;
}

/** Returns `core` by position. */
function placeCores(desk: Desk, core: Uint8Array): Uint8Array {
  const rows = desk.rows();
  const placed = new Uint8Array(core.length);
  for (let i = 0; i < placed.length; i++) placed[i] = core[rows[i]];
  desk.values().set(placed);
  return placed;
}

/** Sets the groups, and who asks. Returns whether anyone does. */
function prepareRound(desk: Desk, sets: UnionFind, isCore: Uint8Array, open: Uint8Array): boolean {
  const [groups, answers] = [desk.groups(), desk.answers()];
  let [group, largest, largestSize] = [0, -1, 0];
  for (let i = 0; i < groups.length; i++) {
    // Other points take the group of the core before them, so as not to make their nodes look mixed.
    groups[i] = group = isCore[i] ? sets.find(i) : group;
    if (sets.sizeOf(group) > largestSize) [largest, largestSize] = [group, sets.sizeOf(group)];
  }
  // Every link of the largest group is found from its other end.
  for (let i = 0; i < groups.length; i++) answers[i] = open[i] && groups[i] !== largest ? NO_PARTNER : SILENT;
  return answers.includes(NO_PARTNER);
}

async function linkCores(desk: Desk, core: Uint8Array, stacks: [number, number][], pace: Pace): Promise<Int32Array> {
  const isCore = placeCores(desk, core);
  // A core that once finds no other group never will.
  const open = isCore.slice();
  const sets = new UnionFind(core.length);
  for (const [start, end] of stacks) for (let i = start + 1; i < end && isCore[i]; i++) sets.union(start, i);
  for (let left = 1, linked = true; linked && prepareRound(desk, sets, isCore, open); left /= 2) {
    await desk.ask(ANY_FOREIGN_CORE, during(pace, 1 - left, 1 - left / 2));
    const answers = desk.answers();
    linked = false;
    for (let i = 0; i < answers.length; i++) {
      if (answers[i] === NO_PARTNER) open[i] = 0;
      else if (answers[i] !== SILENT && sets.union(i, answers[i]) >= 0) linked = true;
    }
  }
  const rows = desk.rows();
  const labels = new Int32Array(core.length);
  for (let i = 0; i < labels.length; i++) labels[rows[i]] = isCore[i] ? sets.find(i) : -1;
  return labels;
}

async function findAnchors(desk: Desk, core: Uint8Array, pace: Pace): Promise<Int32Array> {
  const anchors = new Int32Array(core.length).fill(-1);
  if (!core.includes(0)) return anchors;
  const [isCore, asked] = [placeCores(desk, core), desk.answers()];
  for (let i = 0; i < asked.length; i++) asked[i] = isCore[i] ? SILENT : NO_PARTNER;
  await desk.ask(NEAREST_CORE, pace);
  const [rows, answers] = [desk.rows(), desk.answers()];
  for (let i = 0; i < rows.length; i++) if (answers[i] < SILENT) anchors[rows[i]] = rows[answers[i]];
  return anchors;
}

export const treeSearch = (index: TreeIndex, eps: number): Search => ({
  cores: (minPts, pace) => atDesk(index, eps, (desk) => findCores(desk, minPts, pace)),
  components: (core, pace) =>
    atDesk(index, eps, (desk) => linkCores(desk, core, stacksOf(index.runner.heap, index.tree), pace)),
  anchors: (core, pace) => atDesk(index, eps, (desk) => findAnchors(desk, core, pace)),
});
