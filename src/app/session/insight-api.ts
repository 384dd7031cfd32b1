import { proxy } from 'comlink';
import type { insightOf } from './insight';
import type { Workspace } from './workspace';

type Insight = ReturnType<typeof insightOf>;

/** Stands in for `insightOf`, which the first screen does without. Calls wait in order until it has been loaded. */
export function insightApi(workspace: Workspace) {
  let loading: Promise<Insight> | undefined;
  const load = (): Promise<Insight> => (loading ??= import('./insight').then(({ insightOf }) => insightOf(workspace)));
  return proxy(
    new Proxy({} as Insight, {
      get:
        (_, name: keyof Insight) =>
        async (...args: unknown[]) =>
          Reflect.apply((await load())[name], undefined, args),
    }),
  );
}
