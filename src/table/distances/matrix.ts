// The full matrix of distances that every layout leads to.
import { InputError } from '../../engine/input-error';
import type { Layout } from '../read-options';
import { counted, LISTED, listed, printable } from '../wording';

export interface Found {
  ids: (string | number)[];
  /** NaN where the file gave nothing. */
  matrix: Float64Array;
}

export type Recognised = { layout: Layout; missedInVersion1: boolean } | 'similarities';

/** Fewer points than this take the shape of distances by chance. */
export const FEWEST_POINTS = 3;

export const TO_DISTANCES = 'To use them, save distances instead: 1 − s, or the largest similarity less each.';

/** As a share of the mean distance. Distances from 32-bit dot products are this far from 0 on the diagonal. */
const ROUNDING = 2e-3;

/** How far rounding may move a distance from 0, or from that of the other direction. */
export function slackOf(lists: ArrayLike<number>[]): number {
  let [sum, count] = [0, 0];
  for (const list of lists) {
    for (let k = 0; k < list.length; k++) {
      if (Number.isNaN(list[k])) continue;
      sum += Math.abs(list[k]);
      count++;
    }
  }
  return count > 0 ? (ROUNDING * sum) / count : 0;
}

/** Whether two distances are the same but for rounding. A missing one agrees with any. */
export const agree = (a: number, b: number, slack = 0): boolean =>
  !(Math.abs(a - b) > Math.max(slack, 1e-6 * Math.max(a, b)));

/** Mirrors a triangle and clears rounding errors, in place. Refuses what is not a full set of distances. */
export function complete({ ids, matrix }: Found): Found {
  const count = ids.length;
  const slack = slackOf([matrix]);
  const name = (i: number) => printable(String(ids[i]));
  const absent: string[] = [];
  let absentCount = 0;
  for (let i = 0; i < count; i++) {
    const own = matrix[i * count + i];
    if (Math.abs(own) > slack) {
      throw new InputError(
        `Point ${name(i)} is at distance ${own} from itself. Give distances, not similarities. ${TO_DISTANCES}`,
      );
    }
    matrix[i * count + i] = 0;
    for (let j = i + 1; j < count; j++) {
      const there = matrix[i * count + j];
      const back = matrix[j * count + i];
      const distance = Number.isNaN(there) ? back : there;
      if (distance < -slack || !agree(there, back, slack)) {
        const fault = distance < -slack ? `negative: ${distance}` : `${there} one way and ${back} the other`;
        throw new InputError(`The distance between points ${name(i)} and ${name(j)} is ${fault}.`);
      }
      if (Number.isNaN(distance) && absentCount++ < LISTED) absent.push(`${name(i)}–${name(j)}`);
      matrix[i * count + j] = matrix[j * count + i] = Math.max(distance, 0);
    }
  }
  if (absentCount === 0) return { ids, matrix };
  throw new InputError(
    `No distance is given for ${counted(absentCount, 'pair')}: ${listed(absent, absentCount)}. ` +
      'Add them or, if the rows are coordinates, choose the layout "points".',
  );
}
