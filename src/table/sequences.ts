// Tells clocks and counters from measurements that happen to be sorted, by how their values go from row to row.
import type { Numbers } from './table';

/** How a column runs, if it goes one way except where it starts again. */
export interface Sequence {
  /** The rows at which the values jump back. */
  restarts: number[];
  /** Whether rows often share a value with the row before. */
  repeats: boolean;
  /** The median change between rows that differ; negative if the values fall. */
  step: number;
  /** Whether nearly all changes are of about that size, as those of a clock are. */
  regular: boolean;
  /** Whether the values spread evenly over their range. Those of a sorted measurement crowd around its modes. */
  even: boolean;
}

const SHORTEST_RUN = 4;
const SAMPLED_STEPS = 2000;
/** Room for a clock's jitter and for the rounding of its print. */
const STEP_TOLERANCE = 0.26;
const MOST_IRREGULAR = 0.1;
/** As a Kolmogorov distance from the uniform distribution. That of a normal sample is about 0.2. */
const MOST_UNEVEN = 0.12;

/** Nothing for a column in no order, which is seen within its first rows. */
export function sequenceOf(values: Numbers): Sequence | undefined {
  return runs(values, 1) ?? runs(values, -1);
}

function runs(values: Numbers, direction: 1 | -1): Sequence | undefined {
  const restarts: number[] = [];
  const steps: number[] = [];
  const stride = Math.ceil(values.length / SAMPLED_STEPS);
  let [ties, moves, last] = [0, 0, NaN];
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) continue;
    const change = direction * (values[row] - last);
    last = values[row];
    if (change === 0) ties++;
    else if (change > 0 && moves++ % stride === 0) steps.push(change);
    else if (change < 0 && (restarts.push(row) - 3) * SHORTEST_RUN > moves) return undefined;
  }
  if (moves < (SHORTEST_RUN - 1) * (restarts.length + 1)) return undefined;
  const step = steps.toSorted((a, b) => a - b)[steps.length >> 1];
  const irregular = steps.filter((each) => Math.abs(each - step) > STEP_TOLERANCE * step).length;
  return {
    restarts,
    // A run that is resumed prints its last step once more.
    repeats: ties > 0 && (ties > 0.02 * moves || irregular > MOST_IRREGULAR * steps.length),
    step: direction * step,
    regular: irregular <= MOST_IRREGULAR * steps.length,
    even: isEven(values.subarray(0, restarts[0])),
  };
}

function isEven(run: Numbers): boolean {
  const [first, span] = [run[0], run[run.length - 1] - run[0]];
  const stride = Math.ceil(run.length / SAMPLED_STEPS);
  for (let row = 0; row < run.length; row += stride) {
    if (Math.abs((run[row] - first) / span - row / (run.length - 1)) > MOST_UNEVEN) return false;
  }
  return true;
}
