/** What the Compare view keeps in a project and in the browser's storage. Part of the stored format of work.ts. */
import * as v from 'valibot';
import { pointSchema } from '../analysis/settings/schema';

const index = v.pipe(v.number(), v.integer(), v.minValue(0));
const values = v.record(v.string(), v.union([v.number(), v.string()]));

/** What was clustered, and so the unit of every distance among the parameters. */
const basis = v.union([pointSchema, v.object({ text: index })]);

const entry = v.object({
  method: v.string(),
  on: basis,
  /** The size of the seeded sample, if not all points are clustered. */
  sample: v.optional(v.pipe(index, v.minValue(1))),
  /** The parameters that the user set. */
  given: values,
  /** All the others, as they were resolved. Absent until the method has run. */
  defaults: v.optional(values),
});

export const comparisonSchema = v.array(entry);

export type Basis = v.InferOutput<typeof basis>;
export type PointBasis = Exclude<Basis, { text: number }>;
export type Compared = v.InferOutput<typeof entry>;
export type Comparison = Compared[];
