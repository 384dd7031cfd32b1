/** For methods that run in stages, of which a default may need the first. */
import type { Space } from '../../points';
import type { Context } from '../method';

/** Keeps a stage's latest result for as long as its points live. `key` stands for the settings that it depends on. */
export function keptStage<T>(): (space: Space, key: string, compute: () => Promise<T>) => Promise<T> {
  const kept = new WeakMap<Space, { key: string; result: T }>();
  return async (space, key, compute) => {
    if (kept.get(space)?.key !== key) kept.set(space, { key, result: await compute() });
    return kept.get(space)!.result;
  };
}

/** The context for a stage that takes the progress from one share to another. */
export const during = (context: Context, from: number, to: number): Context => ({
  ...context,
  onProgress: (done) => context.onProgress(from + (to - from) * done),
});

export const everyoneOf = (count: number): Int32Array => new Int32Array(count).map((_, i) => i);

/** The first item of the highest score; undefined if there are none. */
export function bestOf<T>(items: Iterable<T>, score: (item: T) => number): T | undefined {
  let best: { item: T; score: number } | undefined;
  for (const item of items) {
    const own = score(item);
    if (!best || own > best.score) best = { item, score: own };
  }
  return best?.item;
}
