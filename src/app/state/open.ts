/** Opening data. The open work is replaced only once the new data has been read and clustered. */
import { AUTOMATIC } from '../../analysis/settings/defaults';
import type { TreeSettings } from '../../analysis/settings/schema';
import type { StartingWork } from '../../project/pick';
import { isProjectName } from '../../project/signature';
import type { Stored } from '../../project/work';
import type { PointSettings } from '../../table/points/settings';
import type { ReadOptions } from '../../table/read-options';
import { SAMPLES } from '../samples/catalogue';
import type { DataSource, TableInfo } from '../session/session';
import { SessionClient } from '../session/client';
import { computeResult } from './compute';
import { NO_HISTORY } from './history';
import { isBadInput, reportActivity, runJob } from './jobs';
import { type Draft, getState, inform, setState, showsTable, showView, type Step } from './store';

export const PASTED_NAME = 'pasted.txt';

interface Opening {
  /** Work that is being taken up again, and its id in the browser's storage. */
  stored?: Stored & { id: string };
  /** Work that was made for this very file a moment ago. */
  work?: StartingWork;
  /** From the import dialog: the table, already read, and the columns chosen there. */
  previewed?: { session: SessionClient; columns: number[] };
  /** The page opens it by itself, which must not take the user away from a lesson or a drawing. */
  atStart?: boolean;
}

export const featuresOf = ({ columns }: TableInfo): number[] =>
  columns.flatMap(({ role }, c) => (role === 'feature' ? [c] : []));

function firstStep(source: DataSource, info: TableInfo, { work = info.work, previewed }: Opening): Step {
  if (work) {
    const { points, peaks, selection, names, colours, comparison } = work;
    return { settings: { points, peaks }, selection, names, colours, comparison };
  }
  const sample = 'sample' in source ? SAMPLES[source.sample] : undefined;
  const isOwn = previewed && String(previewed.columns.toSorted()) !== String(info.defaults.columns.toSorted());
  const points: PointSettings = isOwn ? { columns: previewed.columns, scale: 'auto' } : info.defaults;
  const settings: TreeSettings = {
    points: { ...points, ...sample?.points },
    peaks: sample?.peaks ?? AUTOMATIC,
  };
  return { settings, selection: sample?.selection ?? null, names: {} };
}

export const newId = (): string => crypto.getRandomValues(new Uint32Array(3)).join('-');

export function openSource(source: DataSource, opening: Opening = {}): Promise<void> {
  let read = opening.previewed?.session;
  return runJob('read', async (signal) => {
    const session = read ?? new SessionClient(source, reportActivity, opening.stored);
    read = undefined; // It is closed if this fails, so trying again needs a new one.
    const abandon = (): void => session.close();
    signal.addEventListener('abort', abandon);
    try {
      const info = await session.info;
      const step = firstStep(source, info, opening);
      const unsettled = info.reading?.doubts.length || (step.settings.points.columns.length === 0 && !info.distances);
      if ('file' in source && unsettled && !info.isProject && !(opening.previewed ?? opening.stored ?? opening.work)) {
        return showDraft({ source, session, info });
      }
      const name = 'file' in source ? source.file.name : SAMPLES[source.sample].title;
      const dataset = { id: opening.stored?.id ?? newId(), name, info, session };
      const result = await computeResult(dataset, step, null, signal);
      getState().dataset?.session.close();
      getState().draft?.session.close();
      const kept = opening.atStart && !showsTable(getState().view) ? getState().notice : null;
      const notice = info.correction ? { kind: 'warning' as const, message: info.correction } : kept;
      setState({
        dataset,
        result,
        // They number the table's columns, so they change in the same step.
        settings: result.step.settings,
        history: NO_HISTORY,
        outer: null,
        hover: null,
        logAxes: {},
        notice,
        draft: null,
        dialog: null,
      });
      if (!opening.atStart && !showsTable(getState().view)) showView('cluster');
    } catch (error) {
      abandon();
      if (!('file' in source) || !isBadInput(error)) throw error;
      const mendable = source.file.size > 0 && !isProjectName(source.file.name);
      const action = mendable ? { label: 'Import options', run: () => preview(source) } : undefined;
      setState({ notice: { kind: 'error', message: `${source.file.name} was not opened. ${error.message}`, action } });
    } finally {
      signal.removeEventListener('abort', abandon);
    }
  });
}

/** One table or project, or the two files of Embedding Projector. */
export function openFiles(files: File[]): void {
  const labels = files.filter(({ name }) => /meta|label/i.test(name));
  if (files.length === 1) void openSource({ file: files[0] });
  else if (files.length === 2 && labels.length === 1)
    void openSource({ file: files.find((file) => file !== labels[0])!, metadata: labels[0] });
  else if (files.length > 0)
    inform('Open one table at a time, or vectors together with a file that has “metadata” in its name.');
}

function showDraft(draft: Draft | null): void {
  getState().draft?.session.close();
  setState({ draft });
}

export const closeDraft = (): void => showDraft(null);

/** Shows a file in the import dialog, read with its options and a change to them. */
export function preview(file: Draft['source'], change: ReadOptions = {}): void {
  // Where the table starts is found anew in another format or sheet, or with another separator.
  const anew = ['format', 'sheet', 'separator'].some((key) => key in change)
    ? { skip: undefined, header: undefined }
    : {};
  const source = { ...file, options: { ...file.options, ...anew, ...change } };
  const session = new SessionClient(source, reportActivity);
  showDraft({ source, session });
  const settle = (outcome: Partial<Draft>): void => {
    if (getState().draft?.session === session) setState({ draft: { source, session, ...outcome } });
  };
  session.info.then(
    (info) => settle({ info }),
    (error: Error) => settle({ error: error.message }),
  );
}

export function acceptDraft({ source, session }: Draft, columns: number[]): void {
  setState({ draft: null });
  void openSource(source, { previewed: { session, columns } });
}
