/**
 * How high a valley's peak and how empty a void come out by chance, in one featureless cloud. Levels are in units of
 * these limits, so a level above 1 is beyond chance. `npm run bench -- chance` measures the constants.
 */

/** A saddle between two peaks of the density. */
export interface Prominence {
  /** How far the lower peak's log density stands above the saddle's, in standard errors. */
  errors: number;
  /** The lower peak's points above the saddle, as a multiple of the neighbours that density is measured over. */
  breadth: number;
  /** Of the points around it, at that scale. */
  dimension: number;
}

/**
 * The median prominence of a chance peak. A broad one has had more tries at being high, and in few dimensions there are
 * fewer ways around a dip.
 */
export const usualErrors = ({ breadth, dimension }: Omit<Prominence, 'errors'>): number =>
  Math.max(0.5, 1.3 + (0.35 + 0.75 / dimension) * Math.log(breadth));

/** Above the median, the share of chance peaks that are higher still falls by a factor of e every this many errors. */
export const TAIL = 0.55;

/** The accepted chance of splitting one cloud: 1% from 250 points on. A small table can never be as sure as a large one. */
const riskFor = (count: number): number => Math.min(0.5, Math.max(0.01, 600 / count ** 2));

/**
 * The levels of one scale's peaks, among `count` points in some `components`. The limit comes from the step-down test
 * of Gavrilov, Benjamini and Sarkar: it is high for one peak among many that fail it, and lower when most pass.
 */
export function peakLevels(peaks: Prominence[], components: number, count: number): number[] {
  const excesses = Float64Array.from(peaks, (peak) => peak.errors - usualErrors(peak))
    .sort()
    .reverse();
  const tested = components + peaks.filter(({ breadth }) => breadth >= 0.5).length;
  function limitAfter(passed: number): number {
    const clear = components + passed;
    return TAIL * Math.log(Math.max(1, ((0.5 / riskFor(count)) * Math.max(1, tested - clear)) / clear));
  }
  let passed = 0;
  while (excesses[passed] > limitAfter(passed)) passed++;
  const limit = limitAfter(passed);
  return peaks.map((peak) => peak.errors / (usualErrors(peak) + limit));
}

/** The surprise, in nats, that the emptiest chance gap among `count` points stays below. */
export const surpriseLimit = (count: number): number => Math.log(count / riskFor(count));
