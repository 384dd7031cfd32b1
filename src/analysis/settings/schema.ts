/**
 * Every setting that leads from a file to its labels, as one nested value: `reading`, `points`, `peaks` and
 * `selection`. The compiler holds the names in fields.ts to these schemas. A field that is left out has a default.
 */
import * as v from 'valibot';
import { DELTA_NAMES } from '../../engine/deltas/registry';
import { DENSITY_NAMES } from '../../engine/densities/registry';
import { METRICS } from '../../engine/metric';
import type { Group } from '../../engine/peaks/edits';
import type { Selection } from '../../engine/peaks/selection';
import type { ResolvedSettings } from '../../engine/peaks/settings';
import type { ReadOptions } from '../../table/read-options';
import { MISSING_RULES, type PointSettings, type ResolvedPointSettings, SCALES } from '../../table/points/settings';
import { parseTransform } from '../../table/transforms/registry';

/** A schema for each field of a type, so that the compiler finds one that is missing. */
type Entries<T> = { [K in keyof T]-?: v.GenericSchema<unknown, T[K]> };

export const count = v.pipe(v.number(), v.integer(), v.minValue(0));

const byColumn = <T>(value: v.GenericSchema<T>) => v.optional(v.record(v.pipe(v.string(), v.digits()), value));

export const pointSchema = v.object({
  columns: v.array(count),
  scale: v.picklist(SCALES),
  missing: v.optional(v.picklist(MISSING_RULES)),
  metric: v.optional(v.picklist(METRICS)),
  transform: byColumn(
    v.pipe(
      v.string(),
      v.check((spelling) => parseTransform(spelling) !== undefined),
    ),
  ),
  period: byColumn(v.pipe(v.number(), v.finite(), v.gtValue(0))),
  weights: v.optional(count),
} satisfies Entries<PointSettings>);

export const peakSchema = v.object({
  density: v.optional(v.picklist(DENSITY_NAMES)),
  /** d_cut, for a density that takes one. */
  cutoff: v.optional(v.number()),
  /** The number of neighbours, for a density or a kind of δ that takes one. */
  k: v.optional(count),
  /** `auto` chooses among all kinds. Left out, δ is a distance, so that a number that a program gives keeps its unit. */
  delta: v.optional(v.picklist([...DELTA_NAMES, 'auto'])),
  /** Take the neighbours from an approximate graph. Left out, `auto` may where exact ones are slow; false forbids that. */
  approximate: v.optional(v.boolean()),
});

const points = v.optional(v.pipe(v.array(count), v.readonly()));

const group = v.object({
  points: v.pipe(v.string(), v.regex(/^[A-Za-z0-9+/]*$/)),
  center: v.optional(count),
  whole: v.optional(v.boolean()),
} satisfies Entries<Group>);

export const selectionSchema = v.object({
  rhoMin: v.number(),
  rule: v.union([v.object({ deltaMin: v.number() }), v.object({ clusters: v.pipe(count, v.minValue(1)) })]),
  added: points,
  removed: points,
  groups: v.optional(v.pipe(v.array(group), v.readonly())),
  merged: v.optional(v.pipe(v.array(v.pipe(v.strictTuple([count, count]), v.readonly())), v.readonly())),
} satisfies Entries<Selection>);

/** How ρ and δ are measured. */
export type PeakSettings = v.InferOutput<typeof peakSchema>;

/** The parts that decide the dependent tree of a table. */
export interface TreeSettings {
  points: PointSettings;
  peaks: PeakSettings;
}

/** All settings with no default left open: what a project stores, and what a command that repeats a run names. */
export interface Settings {
  reading: ReadOptions;
  points: ResolvedPointSettings;
  peaks: ResolvedSettings;
  selection: Selection;
}
