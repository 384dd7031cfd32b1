/** Whether a column has a long upper tail, and which transform would draw it in. */
import type { Numbers } from '../table';
import { parseTransform, TRANSFORMS } from '../transforms/registry';
import { quantile, sortedSample } from './survey';

const SAMPLE = 1000;
const FEWEST_VALUES = 30;
const FEWEST_DIFFERENT = 12;
/** An exponential distribution has a skewness of 2, or 1.6 without its top hundredth. */
const SKEWED = 1.25;
/** The share of the skewness that a transform may leave. */
const EVENED = 0.6;
const WIDE_RATIO = 20;
/** Signal that reaches this many times as far as the noise around 0 is that of an instrument such as a cytometer. */
const SIGNAL_OVER_NOISE = 40;
/** Around the customary 5 of mass cytometry and 150 of flow cytometry. */
const COFACTORS = [0.05, 0.15, 0.5, 1.5, 5, 15, 50, 150, 500, 1500, 5000];

function skewness(values: Float64Array): number {
  const mean = values.reduce((sum, x) => sum + x, 0) / values.length;
  const moment = (power: number) => values.reduce((sum, x) => sum + (x - mean) ** power, 0) / values.length;
  return moment(3) / moment(2) ** 1.5;
}

export interface Skew {
  /** `log` if all values are above 0, `zeros` if some are 0, and `noise` if they scatter around 0. */
  kind: 'log' | 'zeros' | 'noise';
  /** The size of the usual small value. */
  small: number;
}

/** `least` is the column's least value. */
export function skewOf(values: Numbers, least: number): Skew | undefined {
  const all = sortedSample(values, SAMPLE);
  if (all.length < FEWEST_VALUES || new Set(all).size < FEWEST_DIFFERENT) return undefined;
  // A few far cells are no tail.
  const sample = all.subarray(0, all.length - Math.max(2, Math.ceil(all.length / 100)));
  const negatives = sample.filter((x) => x < 0);
  const small =
    negatives.length > 0
      ? -quantile(negatives, 0.5)
      : (quantile(
          sample.filter((x) => x > 0),
          0.1,
        ) ?? 1);
  const skew: Skew = { kind: least > 0 ? 'log' : negatives.length > 0 ? 'noise' : 'zeros', small };
  if (skew.kind === 'noise') {
    const isNoise = negatives.length >= sample.length / 50 && -quantile(negatives, 0.05) < 10 * small;
    if (isNoise && quantile(sample, 1) > SIGNAL_OVER_NOISE * small && skewness(sample) > SKEWED / 2) return skew;
  }
  const { name, parameter } = parseTransform(transformFor([skew]))!;
  const before = skewness(sample);
  const after = skewness(sample.map(TRANSFORMS[name].fit(sample, parameter)));
  if (before > SKEWED) return after < EVENED * before ? skew : undefined;
  // Groups that lie a factor apart are less skewed than one long tail.
  const spansDecades = skew.kind === 'log' && quantile(sample, 0.95) > WIDE_RATIO * quantile(sample, 0.05);
  return spansDecades && before > SKEWED / 2 && Math.abs(after) < EVENED * before ? skew : undefined;
}

/** One transform that all of these columns can take. */
export function transformFor(skews: Skew[]): string {
  if (skews.every(({ kind }) => kind === 'log')) return 'log';
  const noisy = skews.filter(({ kind }) => kind === 'noise');
  const basis = noisy.length > 0 ? noisy : skews.filter(({ kind }) => kind === 'zeros');
  const small = quantile(Float64Array.from(basis, (skew) => skew.small).sort(), 0.5);
  if (noisy.length === 0) return `asinh:${Number(`1e${Math.floor(Math.log10(small))}`)}`;
  // Half of normal noise lies within 0.67 deviations, and a cofactor of about 1.5 keeps it one peak.
  const off = (cofactor: number): number => Math.abs(Math.log(cofactor / (2.3 * small)));
  return `asinh:${COFACTORS.reduce((best, each) => (off(each) < off(best) ? each : best))}`;
}
