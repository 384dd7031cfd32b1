/** The lists of kernels/candidate-lists.ts as the coordinator sees them: one for each position, all of one length. */
import { HEADER_BYTES, POINTS } from '../../kernels/layout';
import { LISTED_BYTES } from '../../kernels/candidate-lists';
import type { OnProgress } from '../../pace';
import type { Heap, Region } from '../../runtime/heap';
import type { Task } from '../../runtime/runner';
import type { Groups } from '../grouping';
import { type KdTree, partOf } from '../kd-tree';
import type { TreeIndex } from '../spatial-index';

export const HEADER: Region = [0, HEADER_BYTES];

export const allocateRegion = (heap: Heap, bytes: number): Region => [heap.allocate(bytes), bytes];

export const pointsOf = (heap: Heap, { count, dims }: KdTree): Region => [heap.getInt(POINTS), count * dims * 8];

/** Entry j of position p is number p · length + j. Good until the next allocation. */
export interface Entries {
  keyOf(entry: number): number;
  nameOf(entry: number): number;
  tagOf(entry: number): number;
}

export class Lists {
  readonly region: Region;

  constructor(
    private readonly index: TreeIndex,
    readonly length: number,
  ) {
    this.region = allocateRegion(index.runner.heap, index.count * length * LISTED_BYTES);
  }

  entries(): Entries {
    const { heap } = this.index.runner;
    const [at, bytes] = this.region;
    const [floats, ints] = [heap.floats(at, bytes / 8), heap.ints(at, bytes / 4)];
    return {
      keyOf: (entry) => floats[2 * entry],
      nameOf: (entry) => ints[4 * entry + 2],
      tagOf: (entry) => ints[4 * entry + 3],
    };
  }

  /** The part of a task that writes the lists. */
  filledFrom(reads: Region[], spareBytes = 0): Pick<Task, 'units' | 'scratchBytes' | 'copies'> {
    return {
      units: this.index.count,
      scratchBytes: this.index.tree.scratchBytes + spareBytes,
      copies: {
        reads: [HEADER, ...reads],
        writes: (from, to) => [partOf(this.region[0], this.length * LISTED_BYTES, [from, to])],
      },
    };
  }
}

/** A position's candidates are the members of all its groups. */
export interface Candidates {
  groupsOf: Groups;
  membersOf: Groups;
}

function place(heap: Heap, { starts, items }: Groups): Region {
  const region = allocateRegion(heap, starts.byteLength + items.byteLength);
  const words = heap.ints(region[0], region[1] / 4);
  words.set(starts.map((start) => start + starts.length));
  words.set(items, starts.length);
  return region;
}

/** Runs the kernel `improveLists`, which see. */
export async function offerCandidates(
  { runner, tree, count }: TreeIndex,
  codes: Region,
  lists: Lists,
  { groupsOf, membersOf }: Candidates,
  window: number,
  onProgress: OnProgress,
): Promise<void> {
  const { heap } = runner;
  const top = heap.top;
  const [groups, members] = [place(heap, groupsOf), place(heap, membersOf)];
  const reads: Region[] = [[tree.rows, count * 4], pointsOf(heap, tree), codes, lists.region, groups, members];
  await runner.run({
    kernel: 'improveLists',
    args: [codes[0], lists.region[0], lists.length, groups[0], members[0], window],
    ...lists.filledFrom(reads, lists.length * LISTED_BYTES + 13 * count + 8),
    onProgress,
  });
  heap.top = top;
}
