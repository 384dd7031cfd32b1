/** Prepares points for the search of kernels/projected-neighbours.ts: their codes, cells and projections. */
import { CELL_BYTES, CELL_START } from '../../kernels/cells';
import { BODY, HEAD_SIZE, PROJECTION_RANGE } from '../../kernels/projections';
import { between, type OnProgress } from '../../pace';
import type { Region } from '../../runtime/heap';
import type { Runner } from '../../runtime/runner';
import { allocateRegion } from '../approximate/lists';
import { leadingAxes } from './axes';
import { type Cells, sortIntoCells } from './cells';
import { type Coded, encodeSubset, type Subset } from './coded';

export interface Projected extends Coded, Cells {
  projections: Region;
  bodySize: number;
  /** The projections' units in a unit of length. */
  scale: number;
  cells: Region;
  /** The code of each cell's mean. */
  middles: Region;
}

/** A third of the dimensions, in whole heads. Fewer than two heads would add nothing to the head. */
const bodySizeFor = (dims: number): number => {
  const heads = Math.min(8, Math.floor(dims / 3 / HEAD_SIZE));
  return heads < 2 ? 0 : heads * HEAD_SIZE;
};

async function project(coded: Coded, bodySize: number): Promise<Pick<Projected, 'projections' | 'scale'>> {
  const { runner, rows, points, codes, local } = coded;
  const { heap } = runner;
  const used = (bodySize || HEAD_SIZE) - 1;
  const { axes, length } = await leadingAxes(coded, used);
  const projections = allocateRegion(heap, rows.length * (BODY + 2 * bodySize));
  const scale = PROJECTION_RANGE / (length || 1);
  await heap.borrow(async () => {
    const [vectors, origin] = [heap.allocate(axes.byteLength), heap.allocate(points.dims * 8)];
    const axesAt = heap.allocate(used * local().codeBytes());
    heap.floats(vectors, axes.length).set(axes);
    heap.floats(origin, points.dims).fill(0);
    local().encodeVectors(0, used, vectors, origin, axesAt);
    // Coding moves each axis by at most its relative error, and so stretches no vector by more than this.
    const stretch = 1 + 1e-6 + Math.sqrt(used) * local().relativeError();
    await runner.run({
      kernel: 'projectCodes',
      args: [codes[0], axesAt, bodySize, 1 / stretch, scale, projections[0]],
      units: rows.length,
      scratchBytes: coded.scratchBytes + used * 48,
    });
  });
  return { projections, scale };
}

/** For a metric that `followsStraightLines`, in 4 dimensions or more. It takes the runner's whole heap. */
export async function projectedOf(runner: Runner, subset: Subset, onProgress: OnProgress): Promise<Projected> {
  const { heap } = runner;
  const coded = await encodeSubset(runner, subset, between(onProgress, 0, 0.4));
  const { order, starts } = await sortIntoCells(coded);
  onProgress(0.6);
  const bodySize = bodySizeFor(subset.points.dims);
  const { projections, scale } = await project(coded, bodySize);

  const units = starts.length - 1;
  const cells = allocateRegion(heap, units * CELL_BYTES);
  const middles = allocateRegion(heap, units * coded.local().codeBytes());
  for (let cell = 0; cell < units; cell++) {
    heap.ints(cells[0] + cell * CELL_BYTES + CELL_START, 2).set([starts[cell], starts[cell + 1] - starts[cell]]);
  }
  await runner.run({
    kernel: 'packCells',
    args: [cells[0], middles[0], coded.codes[0], projections[0], bodySize],
    units,
    scratchBytes: coded.scratchBytes + coded.local().cellSpareBytes(),
  });
  return { ...coded, order, starts, projections, bodySize, scale, cells, middles };
}
