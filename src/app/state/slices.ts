/** Passes over every point on the page's thread. Among millions, they go in slices, so that the page still answers. */
import { inSlices, type Pause, pauses } from '../../engine/pace';
import type { Analysis } from '../session/session';
import type { Clusters } from './clusters';

const SLICE_MS = 8;

export const pagePauses = (signal?: AbortSignal): Pause => pauses(signal, SLICE_MS);

export async function copyInSlices<T extends Float64Array | Int32Array>(array: T, pause: Pause): Promise<T> {
  const copy = new (array.constructor as new (length: number) => T)(array.length);
  await inSlices(0, array.length, pause, (from, to) => copy.set(array.subarray(from, to), from));
  return copy;
}

/** As `labelsOf`. The next selection overwrites the labels, so it must cancel this. */
export async function labelsInSlices(
  { preorder: { placeOf } }: Analysis,
  { labelAt }: Clusters,
  pause: Pause,
): Promise<Int32Array> {
  const labels = new Int32Array(placeOf.length);
  await inSlices(0, labels.length, pause, (from, to) => {
    for (let point = from; point < to; point++) labels[point] = labelAt[placeOf[point]];
  });
  return labels;
}
