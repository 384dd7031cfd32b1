/** Gives every position its code (kernels/codes.ts), as seen from the middle of the points. O(nd). */
import { evenSample } from '../../even-sample';
import type { OnProgress } from '../../pace';
import type { Region } from '../../runtime/heap';
import { partOf } from '../kd-tree';
import type { TreeIndex } from '../spatial-index';
import { allocateRegion, HEADER, pointsOf } from './lists';

/** The mean of a sample on each axis, without its extremes. Seen from here, the points' directions differ most. */
export function middleOf({ space: { data, dims }, count }: TreeIndex): Float64Array {
  const rows = evenSample(count, 512);
  const trim = Math.floor(rows.length / 16);
  return Float64Array.from({ length: dims }, (_, k) => {
    const sample = Float64Array.from(rows, (row) => data[row * dims + k]);
    const kept = sample.sort().subarray(trim, rows.length - trim);
    return kept[0] + kept.reduce((sum, x) => sum + (x - kept[0]), 0) / kept.length;
  });
}

export async function encodePoints(index: TreeIndex, onProgress: OnProgress): Promise<Region> {
  const { runner, tree, count } = index;
  const { heap } = runner;
  const bytes = tree.local().codeBytes();
  const [origin, codes] = [allocateRegion(heap, tree.dims * 8), allocateRegion(heap, count * bytes)];
  const points = pointsOf(heap, tree);
  heap.floats(origin[0], tree.dims).set(middleOf(index));
  await runner.run({
    kernel: 'encodeVectors',
    args: [points[0], origin[0], codes[0]],
    units: count,
    scratchBytes: tree.scratchBytes,
    copies: { reads: [HEADER, points, origin], writes: (from, to) => [partOf(codes[0], bytes, [from, to])] },
    onProgress,
  });
  return codes;
}
