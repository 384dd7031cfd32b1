/** For methods that run in stages, of which a default may need the first. */
import type { Space } from '../../points';

/** Keeps a stage's latest result for as long as its points live. `key` stands for the settings that it depends on. */
export function keptStage<T>(): (space: Space, key: string, compute: () => Promise<T>) => Promise<T> {
  const kept = new WeakMap<Space, { key: string; result: T }>();
  return async (space, key, compute) => {
    if (kept.get(space)?.key !== key) kept.set(space, { key, result: await compute() });
    return kept.get(space)!.result;
  };
}
