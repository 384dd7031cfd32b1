/** The runs that have finished on a table, so that undo and a return to the view compute nothing again. */
import { valuesOf } from '../../project/compared';
import type { Compared } from '../../project/comparison';
import type { MethodRun } from '../../analysis/run-method';
import type { Dataset } from '../state/store';
import { keyOf } from '../../analysis/settings/keys';

/** The oldest runs are forgotten beyond either of these, but never the newest few. */
const MOST_LABELS = 8_000_000;
const MOST_KEYS = 200;
const LEAST_KEYS = 12;

const byDataset = new WeakMap<Dataset, Map<string, MethodRun>>();

/** Equal for entries that are bound to give equal labels. */
export const runKey = (entry: Compared): string => keyOf([entry.method, entry.on, entry.sample, valuesOf(entry)]);

/** The entry with the defaults that a run resolved. */
export const resolvedBy = (entry: Compared, { values }: MethodRun): Compared => ({
  ...entry,
  defaults: Object.fromEntries(Object.entries(values).filter(([key]) => !(key in entry.given))),
});

export function finishedRun(dataset: Dataset, entry: Compared): MethodRun | undefined {
  const [runs, key] = [byDataset.get(dataset), runKey(entry)];
  const run = runs?.get(key);
  // What is in use moves to the end, the last place to be forgotten.
  if (run && runs?.delete(key)) runs.set(key, run);
  return run;
}

export function keepRun(dataset: Dataset, entry: Compared, run: MethodRun): void {
  const runs = byDataset.get(dataset) ?? new Map<string, MethodRun>();
  byDataset.set(dataset, runs.set(runKey(entry), run).set(runKey(resolvedBy(entry, run)), run));
  const held = (): number => [...new Set(runs.values())].reduce((sum, { labels }) => sum + labels.length, 0);
  for (const key of runs.keys()) {
    if (runs.size <= LEAST_KEYS || (runs.size <= MOST_KEYS && held() <= MOST_LABELS)) break;
    runs.delete(key);
  }
}
