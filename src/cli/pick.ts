import { basename } from 'node:path';
import { fieldsOf } from '../analysis/settings/fields';
import { InputError } from '../engine/input-error';
import { storable, writeProject } from '../project/archive';
import { hasSettings, type Opened, openFile } from '../project/open';
import type { StartingWork } from '../project/pick';
import { PROJECT_EXTENSION } from '../project/signature';
import { collect } from '../table/chunks';
import { checkLimit } from '../table/limits';
import { toPoints } from '../table/to-points';
import { type Engine, withEngine } from '../workers/engine';
import { namesCenters } from './centers';
import { checkCall, cluster, findClusters } from './cluster';
import type { ClusterOptions } from './cluster-options';
import { openInput } from './input';
import { addressOf, launchBrowser } from './open';
import { checkOutputHolds } from './output';
import { PickRoutes } from './pick-routes';
import { serve } from './server';
import { settingsFor } from './settings';
import { say } from './terminal';
import { stopwatch } from './timings';

export type PickOptions = ClusterOptions & { port?: number };

/** The options that still count after Done. The others only say where the page starts. */
const WRITING_FIELDS = [
  'output',
  'onlyClusters',
  'halo',
  'summary',
  'graphSvg',
  'dataSvg',
  'report',
  'raw',
  'metadata',
  'workers',
  'timings',
] as const;

const CANCELLING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** `rhodelta pick`: shows the file in the app, waits for Done, and writes what is on the screen. Returns whether it did. */
export async function pick(appFolder: string, path: string, options: PickOptions): Promise<boolean> {
  await checkCall(path, options);
  const { opened, work } = await withEngine({ workers: options.workers }, async (engine) => {
    const opened = await openInput(engine, path, options);
    checkOutputHolds(options.output, opened.table, options.onlyClusters);
    return { opened, work: await startingWork(engine, path, opened, options) };
  });
  const { source, project } = opened;
  const { output = '-' } = options;
  const routes = new PickRoutes({
    question: {
      name: path === '-' ? 'standard input' : project ? basename(path) : source.name,
      metadataName: project ? undefined : source.metadata?.name,
      output: output === '-' ? undefined : basename(output),
      work,
    },
    // A project saves the page the time of computing its tree.
    file: project ? await collect(writeProject(project)) : source.bytes,
    metadata: source.metadata?.bytes,
    accept: async (bytes) => cluster(path, fieldsOf(options, WRITING_FIELDS), await openAnswer(bytes, opened)),
  });

  const server = await serve(appFolder, { port: options.port, handlers: { '/pick/': routes.handle } });
  const onSignal = (): void => void (routes.cancel() || process.exit(1));
  for (const signal of CANCELLING_SIGNALS) process.on(signal, onSignal);
  const url = `${addressOf(server)}?pick=${routes.token}`;
  say(`Choose the clusters and press Done, at this address:\n${url}`);
  launchBrowser(url);

  const ending = await routes.ended;
  for (const signal of CANCELLING_SIGNALS) process.off(signal, onSignal);
  server.close().closeAllConnections();
  if (ending !== 'done') say(`${ending === 'closed' ? 'The page was closed' : 'Cancelled'}. Nothing was written.`);
  return ending === 'done';
}

/** What the call asks for. A wrong option fails here, before anyone is kept waiting. */
async function startingWork(engine: Engine, path: string, opened: Opened, call: ClusterOptions): Promise<StartingWork> {
  const { table, source, work } = opened;
  const settings = settingsFor(opened, call);
  checkLimit('appBytes', source.bytes.length);
  checkLimit('appRows', table.rowCount);
  checkLimit('appValues', table.rowCount * settings.points.columns.length);
  const kept = work && hasSettings(work, settings) ? work : undefined;
  const start = { selection: null, names: {}, ...kept, ...settings, reading: table.reading.options };
  if (!namesCenters(call) && call.rhoMin === undefined) {
    toPoints(table, settings.points);
    return start;
  }
  const { found, assignment } = await findClusters(engine, path, { ...call, halo: false }, stopwatch(), opened);
  return { ...start, peaks: found.settings, selection: storable(assignment.selection) };
}

/** The page's project, as if the call's own file had come with its work. */
async function openAnswer(bytes: Uint8Array, { source, isProject }: Opened): Promise<Opened> {
  const answer = await openFile({ name: `answer${PROJECT_EXTENSION}`, bytes });
  if (answer.project && Buffer.compare(answer.source.bytes, source.bytes) === 0) return { ...answer, isProject };
  throw new InputError('The data on the screen is not the data that the command is waiting for.');
}
