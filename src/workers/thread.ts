import type { Endpoint } from 'comlink';

/** A worker, on either platform. `#threads` resolves to the file that makes them. */
export interface Thread {
  endpoint: Endpoint;
  terminate(): void;
}

export class WorkerDied extends Error {
  override name = 'WorkerDied';

  constructor(detail: string) {
    super(`A worker stopped unexpectedly (${detail}). The device may be short of memory.`);
  }
}

/** A dead worker never answers, so wait for its answer only until `death` is signalled. */
export function callUntilDeath<T>(answer: Promise<T>, death: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const fail = (): void => reject(death.reason);
    if (death.aborted) fail();
    death.addEventListener('abort', fail);
    void answer.then(resolve, reject).finally(() => death.removeEventListener('abort', fail));
  });
}
