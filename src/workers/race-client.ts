import { proxy, wrap } from 'comlink';
import type { Points } from '../engine/points';
import type { Lap } from './race';
import type { RaceWorker } from './race-worker';
import { Lifeline } from './thread';
import { watch } from './threads.browser';

/** Runs a race in a worker of its own, which ends with the race or with `signal`. */
export async function runRace(points: Points, onLap: (lap: Lap) => void, signal: AbortSignal): Promise<void> {
  signal.throwIfAborted();
  const lifeline = new Lifeline(() => thread.terminate());
  const worker = new Worker(new URL('./race-worker.ts', import.meta.url), { type: 'module', name: 'race' });
  const thread = watch(worker, (error) => lifeline.cut(error));
  signal.addEventListener('abort', () => lifeline.cut(signal.reason));
  try {
    await lifeline.hold(wrap<RaceWorker>(thread.endpoint).run(points, proxy(onLap)));
  } finally {
    lifeline.cut();
  }
}
