/** The names of the settings in schema.ts, for code that need not load the library that checks them. */
import type { PointSettings } from '../../table/points/settings';
import type { PeakSettings } from './schema';

/** The compiler finds a field that is missing or unknown. */
const namesOf = <T>(fields: Record<keyof T, true>): (keyof T)[] => Object.keys(fields) as (keyof T)[];

export const POINT_FIELDS = namesOf<PointSettings>({
  columns: true,
  scale: true,
  missing: true,
  metric: true,
  transform: true,
  period: true,
  weights: true,
});
export const PEAK_FIELDS = namesOf<PeakSettings>({
  density: true,
  cutoff: true,
  k: true,
  delta: true,
  approximate: true,
});

/** Those of the fields that are set in a larger object, such as a call's options. */
export const fieldsOf = <T, K extends keyof T>(options: T, fields: readonly K[]): Pick<T, K> =>
  Object.fromEntries(
    fields.flatMap((field) => (options[field] === undefined ? [] : [[field, options[field]]])),
  ) as Pick<T, K>;
