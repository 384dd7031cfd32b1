/** Work that follows a result without holding up a drag. */
import { useEffect, useState } from 'react';
import { LatestJob } from '../../workers/latest-job';
import { whenAtRest } from '../shell/at-rest';
import { useStore } from '../state/store';

const REST_MS = 150;

export type Work<T> = (signal: AbortSignal) => T | Promise<T>;

/** Empty while the work is under way. */
export interface Outcome<T> {
  value?: T;
  error?: string;
}

/**
 * Runs `work`, which must be memoised, once it has stayed the same for a moment, no drag is going on and the worker has
 * no main job. Newer work cancels it, and only the outcome of the current work is ever returned.
 */
export function useBackground<T>(work: Work<T> | null): Outcome<T> {
  const busy = useStore((state) => state.activity !== null);
  const [job] = useState(() => new LatestJob());
  const [held, setHeld] = useState<{ work: Work<T>; outcome: Outcome<T> }>();
  if (held && held.work !== work) setHeld(undefined);
  const done = held?.work === work;

  useEffect(() => {
    if (!work || busy || done) return;
    const signal = job.start();
    async function run(work: Work<T>): Promise<Outcome<T>> {
      try {
        return { value: await work(signal) };
      } catch (error) {
        return { error: error instanceof Error ? error.message : String(error) };
      }
    }
    const callOff = whenAtRest(
      REST_MS,
      () => void run(work).then((outcome) => job.finish(signal) && setHeld({ work, outcome })),
    );
    return () => {
      callOff();
      job.cancel();
    };
  }, [job, work, busy, done]);

  return done ? held.outcome : {};
}
