/** From a call's options to settings. */
import { peaksOverStored } from '../analysis/settings/changes';
import { AUTOMATIC, leavesDensityOpen } from '../analysis/settings/defaults';
import { areSame } from '../analysis/settings/keys';
import { fieldsOf, PEAK_FIELDS, type PeakSettings, POINT_FIELDS, type TreeSettings } from '../analysis/settings/schema';
import type { Opened } from '../project/open';
import { placeColumns } from '../table/places';
import { type PointSettings, withPointDefaults } from '../table/to-points';
import type { ClusterOptions } from './cluster-options';
import { chooseColumns, extraColumns } from './columns';

function columnsFor({ table, work }: Opened, options: ClusterOptions, metric: PointSettings['metric']): number[] {
  const saved = work?.points;
  if (saved && !options.columns && !options.ignore && (metric === saved.metric || metric !== 'great-circle'))
    return saved.columns;
  const columns = chooseColumns(table, options);
  // Latitude and longitude are found by their names, also where they were given the other way round.
  const findsPlaces = metric === 'great-circle' && (!options.columns || columns.length === 2);
  const among = options.columns ? columns : [...columns, ...extraColumns(table, options.ignore)];
  return (findsPlaces && placeColumns(table.columns, among)) || columns;
}

/** Every kind of δ is open to a call that names none, says nothing of the density, and gives no number in their units. */
function peaksOf(options: ClusterOptions): PeakSettings {
  const asked = fieldsOf(options, PEAK_FIELDS);
  const { delta, deltaMin, rhoMin, centers } = options;
  const isOpen = leavesDensityOpen(asked) && (delta ?? deltaMin ?? rhoMin ?? centers) === undefined;
  return isOpen ? { ...AUTOMATIC, ...(options.exact && { approximate: false }) } : asked;
}

/** The call's settings. Those that it leaves out come from a project, as far as they keep their meaning. */
export function settingsFor(opened: Opened, options: ClusterOptions): TreeSettings {
  const saved = opened.work;
  const asked = { ...saved?.points, ...fieldsOf(options, POINT_FIELDS) };
  const scale = options.scale ?? (saved && asked.metric === saved.points.metric ? saved.points.scale : 'auto');
  const points = withPointDefaults({ ...asked, scale, columns: columnsFor(opened, options, asked.metric) });
  if (!saved) return { points, peaks: peaksOf(options) };
  const stored = options.exact ? { ...saved.peaks, approximate: undefined } : saved.peaks;
  // Filling in gaps, or leaving their rows out, changes no unit.
  const sameUnits = areSame({ ...points, missing: saved.points.missing }, saved.points);
  return { points, peaks: peaksOverStored(stored, fieldsOf(options, PEAK_FIELDS), sameUnits) };
}
