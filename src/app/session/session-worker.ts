/** Serves a Session to the app, moving large arrays instead of copying them. */
import { transfer } from 'comlink';
import { serve } from '#threads';
import { buffersOf } from '../../figures/arrange';
import { type Activity, Session } from './session';
import { compareApi } from './compare-api';
import { insightApi } from './insight-api';

const REPORT_MS = 50;
let reported = 0;

const session = new Session((activity: Activity) => {
  if (activity.fraction > 0 && performance.now() - reported < REPORT_MS) return;
  reported = performance.now();
  postMessage({ activity });
});

const api = {
  compare: compareApi(session),
  insight: insightApi(session),

  open: session.open.bind(session),
  cells: session.cells.bind(session),
  export: session.export.bind(session),
  labelNewRows: session.labelNewRows.bind(session),
  cancel: session.cancel.bind(session),

  async analyse(...args: Parameters<Session['analyse']>) {
    const analysis = await session.analyse(...args);
    return transfer(analysis, buffersOf(analysis));
  },

  coordinates(...args: Parameters<Session['coordinates']>) {
    const coordinates = session.coordinates(...args);
    return transfer(coordinates, [coordinates.values.buffer]);
  },
};

export type SessionWorker = typeof api;

serve(api);
