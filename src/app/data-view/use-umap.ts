import { useCallback, useEffect, useState } from 'react';
import { UMAP } from '../../table/plane';
import { LatestJob } from '../../workers/latest-job';
import { reportError } from '../state/jobs';
import { chooseAxes } from '../state/plane';
import { getState, type Result, useStore } from '../state/store';

export interface Umap {
  /** From 0 to 1 while it is being made. */
  progress?: number;
  show: () => void;
  cancel: () => void;
}

export function useUmap({ analysis }: Result): Umap {
  const [progress, setProgress] = useState<number>();
  const [job] = useState(() => new LatestJob());
  const cancel = useCallback(() => {
    job.cancel();
    setProgress(undefined);
  }, [job]);
  // New settings cancel it as soon as they are asked for, so that they need not wait for its neighbours.
  const settings = useStore((state) => JSON.stringify(state.settings));
  useEffect(() => cancel, [cancel, analysis, settings]);

  const show = useCallback(() => {
    const result = getState().result!;
    if (result.plane.umap) return void chooseAxes(UMAP);
    if (job.running) return;
    const signal = job.start();
    setProgress(0);
    void import('./make-umap')
      .then(({ makeUmap }) => makeUmap(result, signal, (done) => signal.aborted || setProgress(done)))
      .then((made) => (signal.aborted ? undefined : chooseAxes(UMAP, made)))
      .catch((error) => signal.aborted || reportError(error))
      .finally(() => job.finish(signal) && setProgress(undefined));
  }, [job]);
  return { progress, show, cancel };
}
