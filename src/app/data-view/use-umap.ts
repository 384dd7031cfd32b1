import { proxy, wrap } from 'comlink';
import { useCallback, useEffect, useRef, useState } from 'react';
import { extentOf } from '../../figures/axis';
import { RINGED_CENTERS } from '../../figures/colours';
import { UMAP } from '../../table/plane';
import { Lifeline } from '../../workers/thread';
import { watch } from '../../workers/threads.browser';
import type { UmapWorker } from '../../workers/umap-worker';
import { askFor } from '../insight/ask';
import { reportError } from '../state/jobs';
import { chooseAxes, type Plane, pointOptionsOf } from '../state/plane';
import { getState, type Result, useStore } from '../state/store';

export interface Umap {
  /** From 0 to 1 while it is being made. */
  progress?: number;
  show: () => void;
  cancel: () => void;
}

/** Of a large table, the points outside the sample get no place. Likely centers are always in it. */
async function makeUmap(
  { step, analysis, clusters }: Result,
  signal: AbortSignal,
  onProgress: (done: number) => void,
): Promise<Plane['umap']> {
  const keep = Int32Array.of(...analysis.candidates, ...clusters.centers.subarray(0, RINGED_CENTERS));
  const options = pointOptionsOf(step.settings, analysis);
  const { members, graph, start } = await askFor('neighbours', signal, (insight) => insight.neighbours(options, keep));
  signal.throwIfAborted();

  const lifeline = new Lifeline(() => thread.terminate());
  const worker = new Worker(new URL('../../workers/umap-worker.ts', import.meta.url), { type: 'module', name: 'umap' });
  const thread = watch(worker, (error) => lifeline.cut(error));
  signal.addEventListener('abort', () => lifeline.cut());
  const layout = await lifeline
    .hold(wrap<UmapWorker>(thread.endpoint).layOut(graph, start, proxy(onProgress)))
    .finally(() => lifeline.cut());
  const coordinates = layout.map((axis, i) => {
    const values = new Float64Array(analysis.tree.rho.length).fill(NaN);
    members.forEach((point, member) => (values[point] = axis[member]));
    return { title: `UMAP ${i + 1}`, values, extent: extentOf(axis) };
  });
  return { coordinates, count: members.length };
}

export function useUmap({ analysis }: Result): Umap {
  const [progress, setProgress] = useState<number>();
  const job = useRef<AbortController>(undefined);
  const cancel = useCallback(() => {
    job.current?.abort();
    job.current = undefined;
    setProgress(undefined);
  }, []);
  // New settings cancel it as soon as they are asked for, so that they need not wait for its neighbours.
  const settings = useStore((state) => JSON.stringify(state.settings));
  useEffect(() => cancel, [cancel, analysis, settings]);

  const show = useCallback(() => {
    const result = getState().result!;
    if (result.plane.umap) return void chooseAxes(UMAP);
    if (job.current) return;
    const { signal } = (job.current = new AbortController());
    setProgress(0);
    void makeUmap(result, signal, (done) => signal.aborted || setProgress(done))
      .then((made) => (signal.aborted ? undefined : chooseAxes(UMAP, made)))
      .catch((error) => signal.aborted || reportError(error))
      .finally(() => signal.aborted || cancel());
  }, [cancel]);
  return { progress, show, cancel };
}
