import type { Opened } from '../table/open';
import type { Settings } from '../workers/session';
import type { ClusterOptions } from './cluster-options';
import { chooseColumns } from './columns';

/** The call's settings. Those that it leaves out come from a project, as far as they keep their meaning. */
export function settingsFor({ table, project }: Opened, options: ClusterOptions): Settings {
  const saved: Settings | undefined = project?.work.settings;
  const { scale = saved?.scale ?? 'auto', missing = saved?.missing ?? 'skip', cutoff, k } = options;
  const columns = saved && !options.columns && !options.ignore ? saved.columns : chooseColumns(table, options);
  const { metric = saved?.metric, delta = saved?.delta } = options;
  const own = { columns, scale, missing, metric, delta, density: options.density, cutoff, k };
  if (!saved) return own;

  const impliedByCutoff = saved.density === 'knn' ? 'gaussian' : saved.density;
  const density =
    options.density ??
    (k !== undefined && delta !== 'path' ? 'knn' : cutoff !== undefined ? impliedByCutoff : saved.density);
  if (density === 'knn') return { ...own, density, k: k ?? saved.k };
  const sameUnits = scale === saved.scale && metric === saved.metric && String(columns) === String(saved.columns);
  return {
    ...own,
    density,
    cutoff: cutoff ?? (sameUnits ? saved.cutoff : undefined),
    k: k ?? (delta === 'path' ? saved.k : undefined),
  };
}
