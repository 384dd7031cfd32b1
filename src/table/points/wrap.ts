/** Whether a column is circular, and cut open at a seam that runs through its values. */
import type { Column } from '../table';
import { sortedSample, surveyOf } from './survey';

export interface Wrap {
  period: number;
  /** Where the seam is, in words. */
  seam: string;
}

const ANGLE_NAME =
  /angle|phi|psi|chi|omega|theta|dihedral|torsion|azimuth|bearing|heading|direction|phase|hue|yaw|aspect|(^|[^a-z])(ra|dir|deg|rad|lon|lng|longitude)($|[^a-z])|[φψχωθ°]/i;

/** A turn with a `name` is common as a plain range, so only that name shows it. */
const TURNS: (Wrap & { from: number; name?: RegExp })[] = [
  { from: -180, period: 360, seam: '±180°' },
  { from: 0, period: 360, seam: '360°' },
  { from: -Math.PI, period: 2 * Math.PI, seam: '±π' },
  { from: 0, period: 2 * Math.PI, seam: '2π' },
  { from: 0, period: 24, seam: 'midnight', name: /(^|[^a-z])(hour|hr)($|[^a-z])|time.?of.?day|hourofday/i },
  { from: 0, period: 7, seam: 'the end of the week', name: /weekday|day.?of.?week|(^|[^a-z])dow($|[^a-z])/i },
  { from: 0, period: 12, seam: 'New Year', name: /(^|[^a-z])month($|[^a-z])/i },
  { from: 1, period: 365, seam: 'New Year', name: /day.?of.?year|(^|[^a-z])doy($|[^a-z])/i },
];

const SAMPLE = 1000;
/** The share of a turn on each side of the seam in which there must be values: with a name for an angle, and without. */
const [NEAR_IF_NAMED, NEAR] = [0.15, 0.02];
/** Without such a name, the share of the values that must be there: far more than a bell curve's tail has. */
const CROWDED = 0.012;
const FEWEST_AT_SEAM = 3;
/** Of a turn, for values that were rounded outwards. */
const SLACK = 0.002;

export function wrapOf({ name, values, partOf }: Column): Wrap | undefined {
  if (!values || partOf !== undefined) return undefined;
  const { min, max } = surveyOf(values);
  return TURNS.find(({ from, period, name: pattern }) => {
    const isNamed = (pattern ?? ANGLE_NAME).test(name);
    const near = period * (isNamed ? NEAR_IF_NAMED : NEAR);
    const [low, high] = [min - from, from + period - max];
    if ((pattern && !isNamed) || Math.min(low, high) < -SLACK * period || Math.max(low, high) > near) return false;
    if (isNamed) return true;
    const sample = sortedSample(values, SAMPLE);
    const crowds = [sample.filter((x) => x < from + near), sample.filter((x) => x > from + period - near)];
    return crowds.every(({ length }) => length >= Math.max(FEWEST_AT_SEAM, CROWDED * sample.length));
  });
}
