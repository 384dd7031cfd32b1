import type { Remote } from 'comlink';
import type { Stored } from '../../project/work';
import type { Activity, DataSource, TableInfo } from './session';
import type { SessionWorker } from './session-worker';
import { type Connection, connectTo } from '../../workers/threads.web';

interface Opening extends Connection<SessionWorker> {
  opened: Promise<TableInfo>;
}

/**
 * The page's handle on one table's worker. Each table has its own, so a failed import cannot harm the open one, and
 * closing it frees all of its memory at once. If the worker dies, the next call starts another and reads the table again.
 */
export class SessionClient {
  private connection: Opening;
  private closed = false;

  constructor(
    readonly source: DataSource,
    private readonly onActivity: (activity: Activity) => void,
    private readonly stored?: Stored,
  ) {
    this.connection = this.connect();
  }

  get info(): Promise<TableInfo> {
    return this.connection.opened;
  }

  async call<T>(work: (api: Remote<SessionWorker>) => Promise<T>): Promise<T> {
    if (this.connection.lifeline.isCut && !this.closed) this.connection = this.connect();
    const { api, lifeline, opened } = this.connection;
    await opened;
    return lifeline.hold(work(api));
  }

  cancel(): void {
    void this.connection.api.cancel();
  }

  close(): void {
    this.closed = true;
    this.connection.lifeline.cut();
  }

  private connect(): Opening {
    const worker = new Worker(new URL('./session-worker.ts', import.meta.url), { type: 'module', name: 'session' });
    const { api, lifeline } = connectTo<SessionWorker>(worker, ({ activity }: { activity?: Activity }) => {
      if (activity) this.onActivity(activity);
    });
    return { api, lifeline, opened: lifeline.hold(api.open(this.source, this.stored)) };
  }
}
