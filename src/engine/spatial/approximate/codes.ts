/** Gives every position its code (kernels/codes.ts), as seen from the middle of the points. O(nd). */
import { evenSample } from '../../even-sample';
import type { OnProgress } from '../../pace';
import type { Points } from '../../points';
import type { Region } from '../../runtime/heap';
import { partOf } from '../kd-tree';
import type { TreeIndex } from '../spatial-index';
import { allocateRegion, HEADER, pointsOf } from './lists';

/** The mean of some rows on each axis, without its extremes. Seen from here, the points' directions differ most. */
export function middleOf({ data, dims }: Points, rows: Int32Array): Float64Array {
  const trim = Math.floor(rows.length / 16);
  const sample = new Float64Array(rows.length);
  return Float64Array.from({ length: dims }, (_, k) => {
    for (let i = 0; i < rows.length; i++) sample[i] = data[rows[i] * dims + k];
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
  heap.floats(origin[0], tree.dims).set(middleOf(index.space, evenSample(count, 512)));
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
