/** The points as codes (kernels/codes.ts) in a heap of their own. It never holds them as floats, which are four times the size. */
import { evenSample } from '../../even-sample';
import { DIMS, METRIC } from '../../kernels/layout';
import { METRIC_CODES } from '../../metric';
import type { OnProgress } from '../../pace';
import type { Points } from '../../points';
import type { Kernels } from '../../runtime/backend';
import type { Region } from '../../runtime/heap';
import type { Runner } from '../../runtime/runner';
import { middleOf } from '../approximate/codes';
import { allocateRegion } from '../approximate/lists';
import { scratchBytesFor } from '../kd-tree';

/** Some rows of `points`, without a copy of them. Point i is row `rows[i]`. */
export interface Subset {
  points: Points;
  rows: Int32Array;
}

export interface Coded extends Subset {
  runner: Runner;
  /** The place from which the codes see the points. */
  origin: Float64Array;
  codes: Region;
  /** As in a `KdTree`. */
  scratchBytes: number;
  local(): Kernels;
}

const ORIGIN_SAMPLE = 128;
/** The floats pass through the heap in parts of this size. */
const PART_BYTES = 2 ** 23;
/** Room for lists of candidates, scratch memory and the search for the axes. */
const RESERVE = 2 ** 27;

/** Empties the runner's heap. Code i is that of point i. */
export async function encodeSubset(runner: Runner, subset: Subset, onProgress: OnProgress): Promise<Coded> {
  const { heap } = runner;
  const { rows, points } = subset;
  const { data, dims, metric = 'euclidean' } = points;
  const scratchBytes = scratchBytesFor(dims);
  heap.reset(rows.length * (3 * dims + 512) + RESERVE);
  heap.setInt(DIMS, dims);
  heap.setInt(METRIC, METRIC_CODES[metric]);
  await heap.loadKernels();
  const scratch = heap.allocate(scratchBytes);
  const local = (): Kernels => heap.enter(scratch);
  const bytes = local().codeBytes();
  const codes = allocateRegion(heap, rows.length * bytes);
  const origin = middleOf(
    points,
    evenSample(rows.length, ORIGIN_SAMPLE).map((point) => rows[point]),
  );

  await heap.borrow(async () => {
    const step = Math.ceil(PART_BYTES / 8 / dims);
    const [originAt, part] = [heap.allocate(dims * 8), heap.allocate(step * dims * 8)];
    heap.floats(originAt, dims).set(origin);
    for (let first = 0; first < rows.length; first += step) {
      const units = Math.min(step, rows.length - first);
      const floats = heap.floats(part, units * dims);
      for (let i = 0, end = 1; i < units; i = end++) {
        while (end < units && rows[first + end] === rows[first + end - 1] + 1) end++;
        floats.set(data.subarray(rows[first + i] * dims, (rows[first + end - 1] + 1) * dims), i * dims);
      }
      await runner.run({
        kernel: 'encodeVectors',
        args: [part, originAt, codes[0] + first * bytes],
        units,
        scratchBytes,
      });
      onProgress((first + units) / rows.length);
    }
  });
  return { ...subset, runner, origin, codes, scratchBytes, local };
}
