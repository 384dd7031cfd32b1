import { type Remote, wrap } from 'comlink';
import type { Activity, Source, TableInfo } from './session';
import type { SessionWorker } from './session-worker';
import { callUntilDeath } from './thread';
import { watch } from './threads.browser';

interface Connection {
  api: Remote<SessionWorker>;
  death: AbortController;
  opened: Promise<TableInfo>;
}

/**
 * The page's handle on one table's worker. Each table has its own, so a failed import cannot harm the open one, and
 * closing it frees all of its memory at once. If the worker dies, the next call starts another and reads the table again.
 */
export class SessionClient {
  private connection: Connection;
  private closed = false;

  constructor(
    readonly source: Source,
    private readonly onActivity: (activity: Activity) => void,
  ) {
    this.connection = this.connect();
  }

  get info(): Promise<TableInfo> {
    return this.connection.opened;
  }

  async call<T>(work: (api: Remote<SessionWorker>) => Promise<T>): Promise<T> {
    if (this.connection.death.signal.aborted && !this.closed) this.connection = this.connect();
    const { api, death, opened } = this.connection;
    await opened;
    return callUntilDeath(work(api), death.signal);
  }

  cancel(): void {
    void this.connection.api.cancel();
  }

  close(): void {
    this.closed = true;
    this.connection.death.abort();
  }

  private connect(): Connection {
    const death = new AbortController();
    const worker = new Worker(new URL('./session-worker.ts', import.meta.url), { type: 'module', name: 'session' });
    const thread = watch(worker, (error) => death.abort(error));
    death.signal.addEventListener('abort', thread.terminate);
    worker.addEventListener('message', ({ data }: MessageEvent<{ activity?: Activity }>) => {
      if (data.activity && !death.signal.aborted) this.onActivity(data.activity);
    });
    const api = wrap<SessionWorker>(thread.endpoint);
    return { api, death, opened: callUntilDeath(api.open(this.source), death.signal) };
  }
}
