/** Runs one slow job at a time. A newer one cancels the older, whose result then never reaches the screen. */
import type { Activity } from '../session/session';
import { getState, setState } from './store';

let current: AbortController | undefined;

export function reportActivity(activity: Activity): void {
  if (current) setState({ activity });
}

/** Puts the controls back to what the screen shows. */
function settle(): void {
  current = undefined;
  setState(({ result, settings }) => ({ activity: null, settings: result?.step.settings ?? settings }));
}

export function cancelJob(): void {
  if (!current) return;
  current.abort();
  settle();
}

/** `work` must change the state only after `signal.throwIfAborted()`. A failure becomes a notice. */
export async function runJob(stage: Activity['stage'], work: (signal: AbortSignal) => Promise<void>): Promise<void> {
  current?.abort();
  const own = (current = new AbortController());
  setState({
    activity: { stage, fraction: 0 },
    notice: getState().notice?.kind === 'error' ? null : getState().notice,
  });
  try {
    await work(own.signal);
  } catch (error) {
    if (!own.signal.aborted) reportError(error, () => void runJob(stage, work));
  }
  if (current === own) settle();
}

export const isBadInput = (error: unknown): error is Error => error instanceof Error && error.name === 'InputError';

/** Trying again cannot mend bad input, so it is offered only for other errors. */
export function reportError(error: unknown, retry?: () => void): void {
  const { message } = error instanceof Error ? error : new Error(String(error));
  const action = retry && !isBadInput(error) ? { label: 'Try again', run: retry } : undefined;
  setState({ notice: { kind: 'error', message, action } });
}
