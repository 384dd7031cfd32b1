import type { Followed, Follower, KeyedPoints } from './follower';
import { type Connection, connectTo } from '../../../workers/threads.web';

let connection: Connection<Follower> | undefined;

/** Asks the Follower in its worker. If that has died, another is started; each request holds all that it needs. */
export function follow({ keys, data, density, cutoff, delta }: KeyedPoints): Promise<Followed> {
  if (!connection || connection.lifeline.isCut) {
    connection = connectTo(
      new Worker(new URL('./follower-worker.ts', import.meta.url), { type: 'module', name: 'follower' }),
    );
  }
  return connection.lifeline.hold(connection.api.follow({ keys, data, density, cutoff, delta }));
}
