// Takes out the light that each stain spills into the detectors of the others.
import { inverse, Matrix } from 'ml-matrix';
import { InputError } from '../../../engine/input-error';
import { quoted } from '../../wording';
import type { Parameter } from './events';

const unusable = (why: string) => new InputError(`The file's spillover matrix ${why}. Read it without compensation.`);

/**
 * `spillover` is a count n, n channels, and n × n numbers: row i is what stain i gives in each channel. So an event is
 * multiplied by the inverse. The values are changed in place.
 */
export function compensate(parameters: Parameter[], spillover: string): void {
  const [count, ...items] = spillover.split(',').map((item) => item.trim());
  const n = Number(count);
  const numbers = items.slice(n, n + n * n).map(Number);
  if (!(n > 0) || numbers.length !== n * n || !numbers.every(Number.isFinite)) throw unusable('is not complete');
  const columns = items.slice(0, n).map((name) => {
    const found = parameters.find(({ channel }) => channel === name) ?? parameters[Number(name) - 1];
    if (!found) throw unusable(`names ${quoted(name)}, which is not among its channels`);
    return found.values;
  });
  let unmixing: number[][];
  try {
    unmixing = inverse(Matrix.from1DArray(n, n, numbers))
      .transpose()
      .to2DArray();
  } catch {
    throw unusable('has no inverse');
  }

  const event = new Float64Array(n);
  for (let row = 0; row < columns[0].length; row++) {
    for (let i = 0; i < n; i++) event[i] = columns[i][row];
    for (let j = 0; j < n; j++) {
      let sum = 0;
      for (let i = 0; i < n; i++) sum += event[i] * unmixing[j][i];
      columns[j][row] = Number.isFinite(Math.fround(sum)) ? sum : NaN;
    }
  }
}
