/**
 * Work that is written once and runs two ways: on the pool, where answers are promises, and on the calling thread
 * without waiting, as a live snapshot must. It is a generator that yields whatever it has to wait for.
 */
import type { Pause } from './pace';

export type Eventually<T> = T | Promise<T>;

/** A bare `yield` in a long loop lets the job be cancelled. */
export type Steps<T> = Generator<unknown, T, unknown>;

/** What `await` is to an async function: `const graph = yield* wait(search.neighbours(k))`. */
export function* wait<T>(answer: Eventually<T>): Steps<T> {
  return (yield answer) as T;
}

/** The steps must wait for no promise. */
export function runNow<T>(steps: Steps<T>): T {
  let step = steps.next();
  while (!step.done) step = steps.next(step.value);
  return step.value;
}

export async function runPaced<T>(steps: Steps<T>, pause: Pause): Promise<T> {
  let step = steps.next();
  while (!step.done) step = steps.next(await (step.value ?? pause()));
  return step.value;
}
