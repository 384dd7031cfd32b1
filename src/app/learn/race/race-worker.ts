import { serve } from '#threads';
import type { Points } from '../../../engine/points';
import { withEngine } from '../../../workers/engine';
import { type Lap, race } from './race';

/** The next round would take a quadratic search four times as many milliseconds. */
const LIMIT = 400;

const api = {
  async run(points: Points, onLap: (lap: Lap) => Promise<void> | void): Promise<void> {
    // One worker, since the readable searches have one thread too.
    await withEngine({ workers: 1 }, async (engine) => {
      for await (const lap of race(engine, points, LIMIT)) await onLap(lap);
    });
  },
};

export type RaceWorker = typeof api;

serve(api);
