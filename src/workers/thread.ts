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

/** A dead worker never answers. Calls that go through a lifeline are rejected when it is cut. */
export class Lifeline {
  private readonly waiting = new Set<(reason: Error) => void>();
  private reason?: Error;

  constructor(private readonly onCut: () => void) {}

  get isCut(): boolean {
    return this.reason !== undefined;
  }

  /** Only the first cut counts. */
  cut(reason: Error = new Error('The worker was closed.')): void {
    if (this.reason) return;
    this.reason = reason;
    for (const reject of this.waiting) reject(reason);
    this.onCut();
  }

  hold<T>(answer: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.reason) reject(this.reason);
      this.waiting.add(reject);
      void answer.then(resolve, reject).finally(() => this.waiting.delete(reject));
    });
  }
}
