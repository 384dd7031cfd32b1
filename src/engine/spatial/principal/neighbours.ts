/**
 * The neighbour graph in many dimensions, where a k-d tree would compare nearly all pairs in full. Real data lies near a
 * few principal axes, so a short projection rules out most pairs (kernels/projected-neighbours.ts). The exact search is
 * still O(n²), at under a nanosecond for a pair that is ruled out, whatever the dimensions.
 */
import { CELL_SIZE } from '../../kernels/cells';
import { BUNDLE, GROUP_BYTES, TESTS } from '../../kernels/projected-neighbours';
import { between, type OnProgress } from '../../pace';
import { allocateRegion, HEADER } from '../approximate/lists';
import { partOf } from '../kd-tree';
import type { GapLists } from './gap-lists';
import type { Projected } from './projected';

/** A cell, the first of some of its positions, and their number. */
export type Group = [cell: number, first: number, size: number];

/** How far a searched cell's mean may be from the point, and from the mean of its own cell, in the kernel's units. */
export interface Horizon {
  fromPoint: number;
  fromHome: number;
}

export const NO_HORIZON: Horizon = { fromPoint: Infinity, fromHome: Infinity };

export interface Pass {
  /** The most candidates that a point may have. Ties and near ties make them more than k. */
  room: number;
  horizon: Horizon;
}

export interface Outcome {
  /** The points that had more candidates than there was room for, and got no list. */
  crowded: Group[];
  /** How many boxes, heads, integers of bodies, and codes were compared. */
  tests: number[];
}

/** The candidates pass through the heap in parts of about this many. */
const PART_ENTRIES = 2 ** 23;

export const cellsOf = ({ starts }: Projected): Group[] =>
  Array.from(starts.subarray(1), (end, cell) => [cell, starts[cell], end - starts[cell]]);

/** One search for the groups. `onList` is told how many candidates each list was made from. */
export async function searchGroups(
  projected: Projected,
  lists: GapLists,
  groups: Group[],
  { room, horizon }: Pass,
  { onProgress = () => {}, onList }: { onProgress?: OnProgress; onList?(candidates: number): void } = {},
): Promise<Outcome> {
  const { runner, order, codes, projections, bodySize, scale, cells, middles } = projected;
  const { heap } = runner;
  const cellCount = projected.starts.length - 1;
  const width = groups.some(([, , size]) => size > 1) ? CELL_SIZE : 1;
  const slotBytes = 4 * (room + 1);
  const outcome: Outcome = { crowded: [], tests: Array.from({ length: TESTS }, () => 0) };

  async function searchPart(part: Group[], onProgress: OnProgress): Promise<void> {
    const [units, unitBytes] = [Math.ceil(part.length / BUNDLE), BUNDLE * width * slotBytes];
    const listed = allocateRegion(heap, part.length * GROUP_BYTES);
    const [out, tests] = [heap.allocate(units * unitBytes), heap.allocate(units * TESTS * 8)];
    heap.ints(listed[0], 3 * part.length).set(part.flat());
    await runner.run({
      kernel: 'listCandidates',
      // prettier-ignore
      args: [
        listed[0], part.length, width, lists.k, room, horizon.fromPoint, horizon.fromHome, out, tests,
        codes[0], projections[0], bodySize, scale, cells[0], middles[0], cellCount,
      ],
      units,
      scratchBytes: projected.scratchBytes + projected.local().candidateSpareBytes(width, lists.k, room, cellCount),
      copies: {
        reads: [HEADER, listed, codes, projections, cells, middles],
        writes: (from, to) => [partOf(out, unitBytes, [from, to]), partOf(tests, TESTS * 8, [from, to])],
      },
      onBatch(from, to) {
        const found = heap.ints(out, (to * unitBytes) / 4);
        for (let group = from * BUNDLE; group < Math.min(to * BUNDLE, part.length); group++) {
          const [cell, first, size] = part[group];
          for (let q = 0, slot = group * width * (room + 1); q < size; q++, slot += room + 1) {
            if (found[slot] === 0) outcome.crowded.push([cell, first + q, 1]);
            else lists.fill(order[first + q], order, found, slot + 1, slot + 1 + found[slot]);
            onList?.(found[slot] || room);
          }
        }
      },
      onProgress,
    });
    heap.floats(tests, units * TESTS).forEach((each, i) => (outcome.tests[i % TESTS] += each));
  }

  const step = Math.ceil(PART_ENTRIES / (width * (room + 1)));
  for (let first = 0; first < groups.length; first += step) {
    const progress = between(onProgress, first / groups.length, Math.min(1, (first + step) / groups.length));
    await heap.borrow(() => searchPart(groups.slice(first, first + step), progress));
  }
  return outcome;
}

/** Fills in the lists of all the groups' points, with ever more room for those that need it. */
export async function listGroups(
  projected: Projected,
  lists: GapLists,
  groups: Group[],
  { room, horizon }: Pass,
  onProgress?: OnProgress,
): Promise<void> {
  for (; groups.length > 0; room = Math.min(16 * room, projected.rows.length), onProgress = undefined) {
    groups = (await searchGroups(projected, lists, groups, { room, horizon }, { onProgress })).crowded;
  }
}
