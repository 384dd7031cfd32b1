/** From a call's options to settings. */
import { peaksOverStored } from '../analysis/settings/changes';
import { AUTOMATIC, leavesDensityOpen } from '../analysis/settings/defaults';
import { areSame } from '../analysis/settings/keys';
import { fieldsOf, PEAK_FIELDS, POINT_FIELDS } from '../analysis/settings/fields';
import type { PeakSettings, TreeSettings } from '../analysis/settings/schema';
import { InputError } from '../engine/input-error';
import type { Opened } from '../project/open';
import { placeColumns } from '../table/places';
import { type PointSettings, withPointDefaults } from '../table/points/settings';
import { asMapIfPlaces } from '../table/points/defaults';
import type { Table } from '../table/table';
import { quoted } from '../table/wording';
import type { ClusterOptions } from './cluster-options';
import { byColumn, extraColumns, namedColumns, singledOut, unnamedColumns, weightsColumn } from './columns';

/** What a method other than density peaks adds to a call. */
export interface MethodNeeds {
  /** Whether one of the given parameters is a distance. */
  givesDistance?: boolean;
  refusesMaps?: boolean;
}

/**
 * Whether the call gives a number in the units of the points, or names its columns by --ignore and their scale. It then
 * gets all measurements, scaled by their ranges alone, so that it means the same in every release.
 */
const keepsUnits = ({ cutoff, deltaMin, rhoMin, ignore, scale }: ClusterOptions, needs: MethodNeeds): boolean =>
  Boolean(needs.givesDistance || (ignore && scale && scale !== 'auto' && scale !== 'robust')) ||
  (cutoff ?? deltaMin ?? rhoMin) !== undefined;

type Chosen = Pick<PointSettings, 'columns' | 'metric'>;

function columnsFor({ table, work }: Opened, options: ClusterOptions, needs: MethodNeeds, weights?: number): Chosen {
  const saved = work?.points;
  const { columns: named, ignore, scale = 'auto', transform = [], period = [], metric = saved?.metric } = options;
  if (saved && !named && !ignore && (metric === saved.metric || metric !== 'great-circle')) {
    return { columns: saved.columns.filter((c) => c !== weights || c === saved.weights), metric };
  }
  const leeway = {
    ignored: new Set(namedColumns(table, ignore ?? [], true).concat(weights ?? [])),
    wanted: new Set(singledOut(table, [...transform, ...period])),
    fillsGaps: options.missing === 'median',
  };
  const keeps = keepsUnits(options, needs);
  const columns = named
    ? namedColumns(table, named)
    : unnamedColumns(table, leeway, keeps || metric === 'great-circle');
  // Latitude and longitude are found by their names, also where they were given the other way round.
  if (metric === 'great-circle' && (!named || columns.length === 2)) {
    const among = named ? columns : [...columns, ...extraColumns(table, leeway.ignored)];
    return { columns: placeColumns(table.columns, among) ?? columns, metric };
  }
  const isOpen = !(named ?? ignore ?? metric) && scale === 'auto' && transform.length + period.length === 0;
  return isOpen && !keeps && !needs.refusesMaps ? asMapIfPlaces(table, columns) : { columns, metric };
}

/** A transform or a period that could have no effect is a mistake. */
function checkActedOn(table: Table, columns: number[], { transform = [], period = [] }: ClusterOptions): void {
  const [chosen, circular] = [new Set(columns), byColumn(table, period)];
  const refuse = (c: number | undefined, fault: string): void => {
    if (c !== undefined) throw new InputError(`Column ${quoted(table.columns[c].name)} ${fault}`);
  };
  for (const [flag, given] of Object.entries({ transform, period })) {
    for (const [names] of given) {
      const meant = namedColumns(table, [names]);
      const idle = meant.some((c) => chosen.has(c)) ? singledOut(table, [[names, 0]]) : meant;
      const isPart = (c: number): boolean => idle !== meant && table.columns[c].partOf !== undefined;
      refuse(
        idle.find((c) => !table.columns[c].values),
        `does not hold numbers, so --${flag} cannot apply to it.`,
      );
      refuse(
        idle.find((c) => !chosen.has(c) && !isPart(c)),
        `has a --${flag}, but is not clustered. Add it with --columns.`,
      );
    }
  }
  const changing = singledOut(
    table,
    transform.filter(([, how]) => how !== 'none'),
  );
  refuse(
    changing.find((c) => circular[c]),
    'cannot have both a --transform and a --period.',
  );
}

/** Every kind of δ is open to a call that names none, says nothing of the density, and gives no number in their units. */
function peaksOf(options: ClusterOptions): PeakSettings {
  const asked = fieldsOf(options, PEAK_FIELDS);
  const { delta, deltaMin, rhoMin, centers } = options;
  const isOpen = leavesDensityOpen(asked) && (delta ?? deltaMin ?? rhoMin ?? centers) === undefined;
  return isOpen ? { ...AUTOMATIC, ...(options.exact && { approximate: false }) } : asked;
}

/** The call's settings. Those that it leaves out come from a project, as far as they keep their meaning. */
export function settingsFor(opened: Opened, options: ClusterOptions, needs: MethodNeeds = {}): TreeSettings {
  const { table, work: saved } = opened;
  const weights = weightsColumn(table, options.weights) ?? saved?.points.weights;
  const chosen = columnsFor(opened, options, needs, weights);
  checkActedOn(table, chosen.columns, options);
  const scale = options.scale ?? (saved && chosen.metric === saved.points.metric ? saved.points.scale : 'auto');
  const transform = byColumn(table, options.transform);
  // A transform that the call names takes the place of a period that the project has.
  const periods = Object.entries(saved?.points.period ?? {}).filter(([c]) => transform[c] === undefined);
  const points = withPointDefaults({
    ...saved?.points,
    ...fieldsOf(options, POINT_FIELDS),
    ...chosen,
    weights,
    scale: scale === 'auto' && keepsUnits(options, needs) ? 'by-range' : scale,
    transform: { ...saved?.points.transform, ...transform },
    period: { ...Object.fromEntries(periods), ...byColumn(table, options.period) },
  });
  if (!saved) return { points, peaks: peaksOf(options) };
  const stored = options.exact ? { ...saved.peaks, approximate: undefined } : saved.peaks;
  // Filling in gaps, or leaving their rows out, changes no unit.
  const sameUnits = areSame({ ...points, missing: saved.points.missing }, saved.points);
  return { points, peaks: peaksOverStored(stored, fieldsOf(options, PEAK_FIELDS), sameUnits) };
}
