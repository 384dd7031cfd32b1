import type { PeakSettings } from '../engine/peaks/settings';
import type { Opened } from '../project/open';
import { placeColumns } from '../table/places';
import type { PointOptions } from '../table/to-points';
import type { ClusterOptions } from './cluster-options';
import { chooseColumns } from './columns';

type Settings = PointOptions & PeakSettings;

function columnsFor({ table, project }: Opened, options: ClusterOptions, metric: Settings['metric']): number[] {
  const saved = project?.work.settings;
  if (saved && !options.columns && !options.ignore && (metric === saved.metric || metric !== 'great-circle'))
    return saved.columns;
  const columns = chooseColumns(table, options);
  // Latitude and longitude are found by their names, also where they were given the other way round.
  const findsPlaces = metric === 'great-circle' && (!options.columns || columns.length === 2);
  return (findsPlaces && placeColumns(table.columns, columns)) || columns;
}

/** `sameUnits` says whether the project's d_cut still means the same. */
function peakSettingsAfter(saved: PeakSettings, sameUnits: boolean, asked: PeakSettings): PeakSettings {
  const { cutoff, k, delta = asked.density || asked.approximate ? 'direct' : saved.delta } = asked;
  const impliedByCutoff = saved.density === 'knn' ? 'gaussian' : saved.density;
  const asksForKnn = asked.approximate || (k !== undefined && delta !== 'path');
  const density = asked.density ?? (cutoff !== undefined ? impliedByCutoff : asksForKnn ? 'knn' : saved.density);
  const savedK = delta === saved.delta ? saved.k : undefined;
  if (density === 'knn') {
    const approximate = asked.approximate ?? (asked.density || delta === 'path' ? undefined : saved.approximate);
    return { density, k: k ?? savedK, delta, approximate };
  }
  return {
    density,
    cutoff: cutoff ?? (sameUnits ? saved.cutoff : undefined),
    k: k ?? (delta === 'path' ? savedK : undefined),
    delta,
  };
}

/** The call's settings. Those that it leaves out come from a project, as far as they keep their meaning. */
export function settingsFor(opened: Opened, options: ClusterOptions): Settings {
  const saved = opened.project?.work.settings;
  const {
    metric = saved?.metric,
    missing = saved?.missing ?? 'skip',
    density,
    cutoff,
    k,
    delta,
    approximate,
  } = options;
  const { scale = saved && metric === saved.metric ? saved.scale : 'auto' } = options;
  const columns = columnsFor(opened, options, metric);
  const asked = { density, cutoff, k, delta, approximate };
  const sameUnits = scale === saved?.scale && metric === saved.metric && String(columns) === String(saved.columns);
  return { columns, scale, missing, metric, ...(saved ? peakSettingsAfter(saved, sameUnits, asked) : asked) };
}
