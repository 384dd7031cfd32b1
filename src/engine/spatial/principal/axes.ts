/**
 * Orthonormal axes that hold most of the points' variance, the best first, by two rounds of subspace iteration on a
 * sample (Halko, Martinsson and Tropp, "Finding structure with randomness"). They need not be the true principal axes:
 * worse ones only make a search slower. So the products are taken in 16-bit integers.
 */
import { evenSample } from '../../even-sample';
import { seededRandom } from '../../random';
import { dot } from '../../vectors';
import type { Coded } from './coded';

const SAMPLE_SIZE = 1536;
const ROUNDS = 2;
/** The length of a row of integers. The product of two stays below 2³¹. */
const UNITS = 32_000;

/** `count` rows in the heap as 16-bit integers, each with the factor that restores it. */
interface Rows {
  at: number;
  bytes: number;
  scales: Float64Array;
}

/** Entry j of row i is `values[i * rowStep + j * entryStep]`. */
function placeRows(
  { runner: { heap } }: Coded,
  values: Float64Array,
  [count, length]: number[],
  [rowStep, entryStep]: number[],
): Rows {
  const bytes = 64 * Math.ceil(length / 32);
  const at = heap.allocate(count * bytes);
  const digits = new Int16Array(heap.memory.buffer, at, (count * bytes) / 2).fill(0);
  const scales = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    let squares = 0;
    for (let j = 0; j < length; j++) squares += values[i * rowStep + j * entryStep] ** 2;
    scales[i] = Math.sqrt(squares) / UNITS || 1;
    const factor = 1 / scales[i];
    for (let j = 0; j < length; j++) digits[(i * bytes) / 2 + j] = values[i * rowStep + j * entryStep] * factor;
  }
  return { at, bytes, scales };
}

/** The dot product of each row of `a` with each of `b`, row after row. */
async function multiply({ runner, scratchBytes }: Coded, a: Rows, b: Rows): Promise<Float64Array> {
  const [units, count] = [a.scales.length, b.scales.length];
  const out = runner.heap.allocate(units * count * 8);
  const args: [number, number, number, number, number] = [a.at, b.at, count, a.bytes, out];
  await runner.run({ kernel: 'multiplyRows', args, units, scratchBytes });
  const products = runner.heap.floats(out, units * count).slice();
  for (let i = 0; i < units; i++) for (let j = 0; j < count; j++) products[i * count + j] *= a.scales[i] * b.scales[j];
  return products;
}

async function orthonormalised({ runner, points, scratchBytes }: Coded, rows: Float64Array): Promise<Float64Array> {
  const at = runner.heap.allocate(rows.byteLength);
  runner.heap.floats(at, rows.length).set(rows);
  const units = rows.length / points.dims;
  await runner.run({ kernel: 'orthonormalise', args: [at], units, scratchBytes, serial: true });
  return runner.heap.floats(at, rows.length).slice();
}

/** `count` axes through the origin, row after row, and a length that nearly all points' offsets from it stay below. */
export function leadingAxes(coded: Coded, count: number): Promise<{ axes: Float64Array; length: number }> {
  const { points, rows, origin } = coded;
  const { data, dims } = points;
  const members = evenSample(rows.length, SAMPLE_SIZE).map((point) => rows[point]);
  const size = members.length;
  const sample = new Float64Array(size * dims);
  // Only directions count, so that a few far points do not take all the axes.
  const lengths = Float64Array.from(members, (point, i) => {
    for (let k = 0; k < dims; k++) sample[i * dims + k] = data[point * dims + k] - origin[k];
    const length = Math.sqrt(dot(sample, sample, i * dims, i * dims, dims));
    for (let k = 0; k < dims; k++) sample[i * dims + k] /= length || 1;
    return length;
  });

  return coded.runner.heap.borrow(async () => {
    const byPoint = placeRows(coded, sample, [size, dims], [dims, 1]);
    const byColumn = placeRows(coded, sample, [dims, size], [1, dims]);
    let axes: Float64Array = new Float64Array(count * dims).map(seededRandom(1).normal);
    for (let round = 0; round < ROUNDS; round++) {
      const along = await multiply(coded, placeRows(coded, axes, [count, dims], [dims, 1]), byPoint);
      axes = await multiply(coded, placeRows(coded, along, [count, size], [size, 1]), byColumn);
      axes = await orthonormalised(coded, axes);
    }
    return { axes, length: 1.25 * lengths.sort()[Math.floor(0.99 * size)] };
  });
}
