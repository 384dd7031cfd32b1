/** Density peaks as the Compare view needs it: what every other method is held against. */
import type { Analysis } from '../session/session';
import { labelsOf } from '../state/clusters';
import type { Result, Step } from '../state/store';

/** Some or all points in their clusters, ready to be drawn. */
export interface Labelling {
  /** The point that each label belongs to, rising; null if every point has one. */
  points: Int32Array | null;
  labels: Int32Array;
  /** Each cluster's place in the palette. */
  colours: Uint8Array;
}

const known = new WeakMap<Analysis, { selection: Step['selection']; labelling: Labelling }>();

/** The same object for as long as the labels stay the same. */
export function referenceOf({ analysis, step, clusters }: Result): Labelling {
  const last = known.get(analysis);
  if (last && last.selection === step.selection) return last.labelling;
  const labelling = {
    points: null,
    labels: labelsOf(analysis, clusters),
    colours: Uint8Array.from(clusters.centers, (center) => clusters.colourOf[center]),
  };
  known.set(analysis, { selection: step.selection, labelling });
  return labelling;
}

/** undefined for a point without a label. */
export function labelIn({ points, labels }: Labelling, point: number): number | undefined {
  return labels[points ? points.indexOf(point) : point];
}
