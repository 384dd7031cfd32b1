/** Makes the UMAP layout whenever the data view shows one that has not settled, and stops as soon as it no longer does. */
import { transfer } from 'comlink';
import { coordinatesOf } from '../../figures/axis';
import { defaultPlane, layoutColumns } from '../../table/plane';
import { LatestJob } from '../../workers/latest-job';
import { connectTo } from '../../workers/threads.web';
import { askFor } from '../insight/ask';
import type { UmapWorker } from '../session/umap-worker';
import { reportError } from '../state/jobs';
import { chooseAxes, isSettling, settledPlane } from '../state/plane';
import { getState, type Plane, type Result, setState, useStore } from '../state/store';

/** A layout that takes less than this is shown only once it has settled. */
const FIRST_FRAME_MS = 400;
/** Frames are spaced so that drawing them takes only a small share of the page's time. */
const frameMs = (points: number): number => Math.max(100, points / 1500);

const job = new LatestJob();
/** The first axis of the projection that the running job began from. It stays the same object while the points do. */
let begunFrom: Plane['coordinates'][0] | undefined;
let isSearching = false;

async function layOut({ analysis, plane, step }: Result, signal: AbortSignal): Promise<Float32Array> {
  const exact = step.settings.peaks.approximate === false;
  isSearching = true;
  const found = await askFor('neighbours', signal, (insight) => insight.layoutGraph(analysis.points, exact));
  signal.throwIfAborted();
  isSearching = false;

  const worker = new Worker(new URL('../session/umap-worker.ts', import.meta.url), { type: 'module', name: 'umap' });
  const { api, lifeline } = connectTo<UmapWorker>(worker);
  signal.addEventListener('abort', () => lifeline.cut());
  const projection = plane.coordinates.map(({ values }) => values);
  const isStill = matchMedia('(prefers-reduced-motion: reduce)').matches;
  try {
    await lifeline.hold(
      api.start(transfer(found, [found.graph.points.buffer, found.graph.distances.buffer]), projection),
    );
    for (let milliseconds = FIRST_FRAME_MS; ; milliseconds = frameMs(projection[0].length)) {
      const { places, done } = await lifeline.hold(api.advance(milliseconds));
      signal.throwIfAborted();
      if (done === 1) return places;
      const [across, up] = isStill
        ? plane.coordinates
        : layoutColumns(places).map(({ title, values }) =>
            coordinatesOf({ title: `${title} (settling)`, values }, null),
          );
      setState({ settling: { from: plane.coordinates[0], coordinates: [across, up], done } });
    }
  } finally {
    lifeline.cut();
  }
}

async function settle(result: Result, signal: AbortSignal): Promise<void> {
  try {
    const layout = await layOut(result, signal);
    const now = getState().result!;
    if (job.finish(signal)) setState({ result: { ...now, plane: settledPlane(layout, now.plane.chosen) } });
  } catch (error) {
    if (!job.finish(signal)) return;
    const { choices } = result.plane;
    reportError(error, () => void chooseAxes(choices));
    await chooseAxes(defaultPlane(getState().dataset!.info, result.analysis.points));
  }
}

function follow(): void {
  const { result, activity, settling } = getState();
  // A search for neighbours takes the table's worker, so it gives way to any other job there and begins again after it.
  const mustWait = activity !== null && (isSearching || result?.plane.coordinates[0] !== begunFrom);
  const wanted = result && isSettling(result.plane) && !mustWait ? result.plane.coordinates[0] : undefined;
  if (wanted === begunFrom) return;
  begunFrom = wanted;
  if (wanted) void settle(result!, job.start());
  else job.cancel();
  if (settling) setState({ settling: null });
}

export function followLayout(): void {
  useStore.subscribe(follow);
  follow();
}
