/** Long loops that can be cancelled and that report how far they are. */
import type { OnProgress, SpatialIndex } from '../../spatial/spatial-index';
import type { Context } from '../method';

export interface Pace {
  pause: SpatialIndex['pause'];
  onProgress: OnProgress;
}

const STEPS_BETWEEN_PAUSES = 32;
const REPORTS = 100;

export const paceOf = ({ index, onProgress }: Context): Pace => ({ pause: index.pause, onProgress });

/** For a part of the work that takes progress from one share to another. */
export const partOf = ({ pause, onProgress }: Pace, from: number, to: number): Pace => ({
  pause,
  onProgress: (done) => onProgress(Math.min(to, from + (to - from) * done)),
});

export async function repeat(count: number, { pause, onProgress }: Pace, step: (i: number) => void): Promise<void> {
  for (let i = 0, reported = 0; i < count;) {
    for (const end = Math.min(count, i + STEPS_BETWEEN_PAUSES); i < end; i++) step(i);
    if (i - reported >= count / REPORTS) onProgress((reported = i) / count);
    const paused = pause();
    if (paused) await paused;
  }
}
