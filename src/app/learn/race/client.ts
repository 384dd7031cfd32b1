import { proxy } from 'comlink';
import type { Points } from '../../../engine/points';
import type { Lap } from './race';
import type { RaceWorker } from './race-worker';
import { connectTo } from '../../../workers/threads.web';

/** Runs a race in a worker of its own, which ends with the race or with `signal`. */
export async function runRace(points: Points, onLap: (lap: Lap) => void, signal: AbortSignal): Promise<void> {
  signal.throwIfAborted();
  const worker = new Worker(new URL('./race-worker.ts', import.meta.url), { type: 'module', name: 'race' });
  const { api, lifeline } = connectTo<RaceWorker>(worker);
  signal.addEventListener('abort', () => lifeline.cut(signal.reason));
  try {
    await lifeline.hold(api.run(points, proxy(onLap)));
  } finally {
    lifeline.cut();
  }
}
