import { proxy, type Remote } from 'comlink';
import type { OnProgress } from '../../engine/pace';
import type { CompareApi, Ticket } from '../session/compare-api';
import type { Dataset } from '../state/store';

let lastId = 0;

/** Gives the table's worker a job that `signal` cancels, and no other. */
export function ask<T>(
  { session }: Dataset,
  signal: AbortSignal,
  job: (api: Remote<CompareApi>, ...ticket: Ticket) => Promise<T>,
  onProgress: OnProgress = () => {},
): Promise<T> {
  return session.call(async ({ compare }) => {
    signal.throwIfAborted();
    const id = ++lastId;
    const cancel = (): void => void compare.cancel(id);
    signal.addEventListener('abort', cancel);
    try {
      return await job(compare, id, proxy(onProgress));
    } finally {
      signal.removeEventListener('abort', cancel);
    }
  });
}
