import { type Remote, wrap } from 'comlink';
import type { Followed, Follower, KeyedPoints } from './follower';
import { Lifeline } from './thread';
import { watch } from './threads.browser';

let connection: { api: Remote<Follower>; lifeline: Lifeline } | undefined;

/** Asks the Follower in its worker. If that has died, another is started; each request holds all that it needs. */
export function follow({ keys, data, density, cutoff }: KeyedPoints): Promise<Followed> {
  if (!connection || connection.lifeline.isCut) {
    const lifeline = new Lifeline(() => thread.terminate());
    const worker = new Worker(new URL('./follower-worker.ts', import.meta.url), { type: 'module', name: 'follower' });
    const thread = watch(worker, (error) => lifeline.cut(error));
    connection = { api: wrap<Follower>(thread.endpoint), lifeline };
  }
  return connection.lifeline.hold(connection.api.follow({ keys, data, density, cutoff }));
}
