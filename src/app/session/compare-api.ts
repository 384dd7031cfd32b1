/** The Compare view's part of the app's worker. Each job is cancelled on its own, by the id that the page gave it. */
import { proxy } from 'comlink';
import type * as Jobs from './compare-jobs';
import type { OnProgress } from '../../engine/pace';
import type { JobContext, Workspace } from './workspace';

export type Ticket = [id: number, onProgress: OnProgress];

const REPORT_MS = 100;

export function compareApi(workspace: Workspace) {
  const running = new Map<number, AbortController>();

  function serve<Args extends unknown[], T>(
    pick: (jobs: typeof Jobs) => (job: JobContext, ...args: Args) => Promise<T>,
  ) {
    return async (id: number, report: OnProgress, ...args: Args): Promise<T> => {
      const control = new AbortController();
      running.set(id, control);
      let reported = performance.now();
      function onProgress(fraction: number): void {
        if (performance.now() - reported < REPORT_MS) return;
        reported = performance.now();
        report(fraction);
      }
      try {
        const job = pick(await import('./compare-jobs'));
        control.signal.throwIfAborted();
        return await job({ workspace, signal: control.signal, onProgress }, ...args);
      } finally {
        running.delete(id);
      }
    };
  }

  return proxy({
    run: serve((jobs) => jobs.run),
    assess: serve((jobs) => jobs.assess),
    kDistances: serve((jobs) => jobs.kDistanceCurve),
    export: serve((jobs) => jobs.exportLabels),
    cancel: (id: number): void => running.get(id)?.abort(),
  });
}

export type CompareApi = ReturnType<typeof compareApi>;
