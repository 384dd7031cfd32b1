/** The column panel's changes, which are gathered here and then applied as one. */
import { type ByColumn, isAngular, type PointSettings, withPointDefaults } from '../../table/points/settings';
import { parseTransform, spellTransform, type TransformName } from '../../table/transforms/registry';
import type { Entry } from '../../table/vectors';
import type { TableInfo } from '../session/session';

/** How a column is clustered. `parameter` is a transform's, or the period. */
export interface Treatment {
  kind: TransformName | 'circular' | 'categories' | 'weights';
  parameter?: number;
}

export const isRobust = ({ scale, metric }: PointSettings): boolean =>
  scale === 'robust' || (scale === 'auto' && !isAngular(metric));

export function treatmentOf(info: TableInfo, draft: PointSettings, column: number): Treatment {
  const { numeric, coded } = info.columns[column];
  const [spelling, period] = [draft.transform?.[column], draft.period?.[column]];
  if (draft.weights === column) return { kind: 'weights' };
  if (period) return { kind: 'circular', parameter: period };
  if (!numeric || (coded && spelling === undefined && isRobust(draft))) return { kind: 'categories' };
  const { name, parameter } = parseTransform(spelling ?? 'none')!;
  return { kind: name, parameter };
}

/** The column of weights is ticked only by itself, and then stops giving weights. */
export function ticked(draft: PointSettings, entries: Entry[], on: boolean): PointSettings {
  const columns = new Set(draft.columns);
  const meant = entries.flatMap((entry) => entry.columns);
  const weights = on && String(meant) === String(draft.weights) ? undefined : draft.weights;
  for (const c of meant) if (!on || c !== weights) columns[on ? 'add' : 'delete'](c);
  return { ...draft, weights, columns: [...columns].sort((a, b) => a - b) };
}

/** Treating a column ticks it, except as weights. Those that hold text stay categories. */
export function treated(
  info: TableInfo,
  draft: PointSettings,
  entries: Entry[],
  { kind, parameter }: Treatment,
): PointSettings {
  if (kind === 'weights') return { ...ticked(draft, entries, false), weights: entries[0].columns[0] };
  const transform: ByColumn<string> = { ...draft.transform };
  const period: ByColumn<number> = { ...draft.period };
  for (const c of entries.flatMap(({ columns }) => columns).filter((c) => info.columns[c].numeric)) {
    delete transform[c];
    delete period[c];
    if (kind === 'circular') period[c] = parameter ?? 360;
    else if (kind !== 'categories' && (kind !== 'none' || info.columns[c].coded))
      transform[c] = spellTransform(kind, parameter);
  }
  const scale = kind === 'categories' && !isRobust(draft) ? 'robust' : draft.scale;
  return { ...ticked(draft, entries, true), scale, transform, period };
}

/** The draft as settings. A metric that it rules out gives way to the Euclidean. */
export function finished(draft: PointSettings, before: PointSettings): PointSettings {
  const { columns, scale, transform, period } = withPointDefaults(draft);
  const areSame = String(columns.toSorted()) === String(before.columns.toSorted());
  const leavesEarth = draft.metric === 'great-circle' && (!areSame || transform || scale !== before.scale);
  const metric = period || leavesEarth ? 'euclidean' : draft.metric;
  return { ...draft, columns: areSame ? before.columns : columns, metric, transform, period };
}
