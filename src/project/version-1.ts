/**
 * Format version 1, which release 0.1.0 wrote, and the step from it to version 2. What users have stored does not
 * change, so neither does this file, and it imports no list or schema that may.
 */
import * as v from 'valibot';

const count = v.pipe(v.number(), v.integer(), v.minValue(0));
const positiveCount = v.pipe(count, v.minValue(1));
const metric = v.picklist(['euclidean', 'manhattan', 'chebyshev', 'cosine', 'great-circle']);
const missing = v.picklist(['skip', 'median']);

const reading = v.partial(
  v.object({
    format: v.picklist(['text', 'xlsx', 'parquet', 'arrow', 'json', 'jsonl', 'arff', 'npy']),
    encoding: v.string(),
    separator: v.string(),
    skip: count,
    header: v.boolean(),
    decimal: v.picklist(['.', ',']),
    sheet: v.string(),
    layout: v.picklist(['points', 'pairs', 'matrix']),
  }),
);

const points = {
  columns: v.array(count),
  scale: v.picklist(['none', 'minmax', 'zscore']),
  missing,
  metric: v.optional(metric, 'euclidean'),
};
const byCutoff = { ...points, density: v.picklist(['cutoff', 'gaussian']), cutoff: v.number() };
const byNeighbours = { ...points, density: v.literal('knn'), k: count };
const direct = { delta: v.optional(v.literal('direct'), 'direct') };
const path = { delta: v.literal('path'), k: count };

const selection = v.object({
  rhoMin: v.number(),
  rule: v.union([v.object({ deltaMin: v.number() }), v.object({ clusters: positiveCount })]),
  added: v.optional(v.array(count)),
  removed: v.optional(v.array(count)),
});

const parameters = v.record(v.string(), v.union([v.number(), v.string()]));
const compared = v.object({
  method: v.string(),
  on: v.union([
    v.object({ columns: v.array(count), scale: v.picklist(['auto', 'none', 'minmax', 'zscore']), missing, metric }),
    v.object({ text: count }),
  ]),
  sample: v.optional(positiveCount),
  given: parameters,
  defaults: v.optional(parameters),
});

const work = v.object({
  reading,
  settings: v.union([
    v.object({ ...byCutoff, ...direct }),
    v.object({ ...byCutoff, ...path }),
    v.object({ ...byNeighbours, ...direct, approximate: v.optional(v.literal(true)) }),
    v.object({ ...byNeighbours, ...path }),
  ]),
  selection,
  names: v.record(v.string(), v.string()),
  comparison: v.optional(v.array(compared)),
});

/** Version 2 keeps the settings in two parts. */
function split<Work extends v.InferOutput<typeof work>>({ settings, ...rest }: Work) {
  const { columns, scale, missing, metric, ...peaks } = settings;
  return { ...rest, points: { columns, scale, missing, metric }, peaks };
}

/** Version 1 has no fingerprint of the table but its number of rows, and its columns' numbers are the first release's. */
const fingerprintOf = (rowCount: number) => ({ rowCount, columns: 'version-1' });

const side = v.strictTuple([v.number(), v.number()]);
const column = v.object({ title: v.string(), origin: v.number(), unit: v.number() });

export const FROM_VERSION_1 = {
  project: v.pipe(
    v.object({ ...work.entries, name: v.string(), rowCount: count, neighbours: v.number(), width: v.number() }),
    v.transform(({ rowCount, ...manifest }) => ({ ...split(manifest), fingerprint: fingerprintOf(rowCount) })),
  ),
  work: v.pipe(
    v.object({
      id: v.string(),
      name: v.string(),
      rowCount: count,
      clusterCount: count,
      savedAt: v.number(),
      revision: count,
      work,
    }),
    v.transform((entry) => ({ ...entry, work: split(entry.work), fingerprint: fingerprintOf(entry.rowCount) })),
  ),
  drawing: v.object({
    name: v.string(),
    data: v.instance(Float64Array),
    columns: v.strictTuple([column, column]),
    box: v.strictTuple([side, side]),
    density: v.picklist(['cutoff', 'gaussian']),
    cutoff: v.optional(v.number()),
    selection: v.nullable(selection),
    provisional: v.optional(v.boolean()),
  }),
};
