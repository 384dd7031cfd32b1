import { say } from './terminal';

/** Each call of the result gives the milliseconds since the one before. */
export function stopwatch(): () => number {
  let last = performance.now();
  return () => {
    const start = last;
    last = performance.now();
    return last - start;
  };
}

type Timings = Record<'read' | 'index' | 'density' | 'dependent' | 'assign' | 'write', number>;

/** For --timings: one line of JSON. */
export function sayTimings(timings: Timings): void {
  say(JSON.stringify(Object.fromEntries(Object.entries(timings).map(([stage, ms]) => [stage, Number(ms.toFixed(1))]))));
}
