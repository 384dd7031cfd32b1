/** The page's side of `rhodelta pick`: it opens the command's file, and answers with the project on the screen. */
import { create } from 'zustand';
import { InputError } from '../../engine/input-error';
import { PICK_METHODS, type PickPath, type Question } from '../../project/pick';
import { fileOf } from '../export/files';
import { openAtStart, restore } from '../saved/restore';
import { recall, remember } from '../saved/tab';
import { reportError, runJob } from '../state/jobs';
import { openSource } from '../state/open';
import { getState, setState } from '../state/store';
import { pickToken } from './token';

export type Stage = 'waiting' | 'sending' | 'done' | 'cancelled' | 'gone';

export const usePick = create<{ stage: Stage; question?: Question }>(() => ({ stage: 'waiting' }));

const GONE = 'The command that opened this page is no longer waiting. Use Export to keep your clusters.';

async function request(path: PickPath, body?: Blob): Promise<Response> {
  const headers = { Authorization: `Bearer ${pickToken}` };
  const response = await fetch(`./pick/${path}`, { method: PICK_METHODS[path], headers, body }).catch(() => undefined);
  if (response?.ok) return response;
  // Any other refusal comes from another command that has taken the port.
  throw new InputError(response && [409, 422].includes(response.status) ? (await response.text()).trim() : GONE);
}

function noteGone(): void {
  if (usePick.getState().stage !== 'waiting') return;
  usePick.setState({ stage: 'gone' });
  setState({ notice: { kind: 'warning', message: GONE } });
}

/** Keeps a request open for as long as the command answers. */
async function stayPresent(): Promise<void> {
  for (;;) {
    const response = await request('presence').catch(() => undefined);
    if (!response) return noteGone();
    await response.text().catch(() => {});
  }
}

async function openAsked({ name, metadataName, work }: Question): Promise<void> {
  const fetchFile = async (path: PickPath, name: string) => new File([await (await request(path)).blob()], name);
  const metadata = metadataName === undefined ? undefined : await fetchFile('metadata', metadataName);
  await openSource({ file: await fetchFile('file', name), metadata, options: work.reading }, { work });
}

export async function startPicking(): Promise<void> {
  const question = await request('question').then(
    (response) => response.json() as Promise<Question>,
    () => undefined,
  );
  if (!question) return openAtStart().then(noteGone);
  usePick.setState({ question });
  void stayPresent();
  // After a reload, the work goes on where it was.
  const own = recall('pick') === pickToken && recall();
  if (own) await restore(own);
  if (getState().dataset) return;
  remember('');
  remember(pickToken!, 'pick');
  await openAsked(question).catch(reportError);
}

export function finish(): void {
  const { dataset, result } = getState();
  const { question } = usePick.getState();
  if (!dataset || !result || !question) return;
  void runJob('write', async (signal) => {
    const project = await fileOf(dataset, result, { what: 'project' }, signal);
    usePick.setState({ stage: 'sending' });
    try {
      await request('done', project);
      usePick.setState({ stage: 'done' });
    } catch (error) {
      usePick.setState({ stage: 'waiting' });
      const back = { label: `Open ${question.name}`, run: () => void openAsked(question).catch(reportError) };
      const action = dataset.name === question.name ? undefined : back;
      setState({ notice: { kind: 'error', message: `Nothing was handed over. ${(error as Error).message}`, action } });
    }
  });
}

export async function cancel(): Promise<void> {
  usePick.setState({ stage: 'cancelled' });
  // A command that has gone needs no telling.
  await request('cancel').catch(() => {});
}
