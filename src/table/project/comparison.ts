/** What the Compare view keeps in a project and in the browser's storage. Part of the stored format of work.ts. */
import * as v from 'valibot';

export const comparisonSchema = v.array(v.object({ method: v.string() }));

export type Comparison = v.InferOutput<typeof comparisonSchema>;
