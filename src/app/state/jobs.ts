/** Runs one slow job at a time. A newer one cancels the older, whose result then never reaches the screen. */
import { LatestJob } from '../../workers/latest-job';
import type { Activity } from '../session/session';
import { getState, setState } from './store';

const job = new LatestJob();

export function reportActivity(activity: Activity): void {
  if (job.running) setState({ activity });
}

/** Puts the controls back to what the screen shows. */
function settle(): void {
  setState(({ result, settings }) => ({ activity: null, settings: result?.step.settings ?? settings }));
}

export function cancelJob(): void {
  if (!job.running) return;
  job.cancel();
  settle();
}

/** `work` must change the state only after `signal.throwIfAborted()`. A failure becomes a notice. */
export async function runJob(stage: Activity['stage'], work: (signal: AbortSignal) => Promise<void>): Promise<void> {
  const signal = job.start();
  setState({
    activity: { stage, fraction: 0 },
    notice: getState().notice?.kind === 'error' ? null : getState().notice,
  });
  try {
    await work(signal);
  } catch (error) {
    if (!signal.aborted) reportError(error, () => void runJob(stage, work));
  }
  if (job.finish(signal)) settle();
}

export const isBadInput = (error: unknown): error is Error => error instanceof Error && error.name === 'InputError';

/** Trying again cannot mend bad input, so it is offered only for other errors. */
export function reportError(error: unknown, retry?: () => void): void {
  const { message } = error instanceof Error ? error : new Error(String(error));
  const action = retry && !isBadInput(error) ? { label: 'Try again', run: retry } : undefined;
  setState({ notice: { kind: 'error', message, action } });
}
