/** Long work that says how far it is, and that can be cancelled. */

/** `done` goes from 0 to 1. */
export type OnProgress = (done: number) => void;

/** To be awaited often in a long loop: now and then it lets other events through, and it throws if cancelled. */
export type Pause = () => Promise<void> | void;

export interface Pace {
  pause: Pause;
  onProgress: OnProgress;
}

const PAUSE_MS = 50;
const STEPS_BETWEEN_PAUSES = 32;
const REPORTS = 100;

export function pauses(signal?: AbortSignal, everyMs = PAUSE_MS): Pause {
  let last = performance.now();
  async function pause(): Promise<void> {
    await new Promise((resolve) => setTimeout(resolve));
    last = performance.now();
    signal?.throwIfAborted();
  }
  return () => (performance.now() - last < everyMs ? undefined : pause());
}

/** For a part of the work that takes the progress from one share to another. */
export const between =
  (onProgress: OnProgress, from: number, to: number): OnProgress =>
  (done) =>
    onProgress(Math.min(to, from + (to - from) * done));

/** `between`, for a pace or a method's context. */
export const during = <T extends { onProgress: OnProgress }>(whole: T, from: number, to: number): T => ({
  ...whole,
  onProgress: between(whole.onProgress, from, to),
});

export async function repeat(count: number, { pause, onProgress }: Pace, step: (i: number) => void): Promise<void> {
  for (let i = 0, reported = 0; i < count;) {
    for (const end = Math.min(count, i + STEPS_BETWEEN_PAUSES); i < end; i++) step(i);
    if (i - reported >= count / REPORTS) onProgress((reported = i) / count);
    const paused = pause();
    if (paused) await paused;
  }
}

const SLICE = 1 << 17;

/** For a loop whose steps take nanoseconds: hands `work` one part of a range after another, and may pause after each. */
export async function inSlices(
  from: number,
  to: number,
  pause: Pause,
  work: (from: number, to: number) => void,
): Promise<void> {
  for (; from < to; from += SLICE) {
    work(from, Math.min(to, from + SLICE));
    await pause();
  }
}
