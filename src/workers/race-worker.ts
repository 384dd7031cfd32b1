import { serve } from '#threads';
import type { Points } from '../engine/points';
import { Engine } from './engine';
import { type Lap, race } from './race';

/** The next round would take a quadratic search four times as many milliseconds. */
const LIMIT = 400;

const api = {
  async run(points: Points, onLap: (lap: Lap) => Promise<void> | void): Promise<void> {
    // One worker, since the readable searches have one thread too.
    const engine = new Engine({ workers: 1 });
    for await (const lap of race(engine, points, LIMIT)) await onLap(lap);
    engine.close();
  },
};

export type RaceWorker = typeof api;

serve(api);
