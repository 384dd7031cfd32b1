/** What both plots of a clustering draw: its points, its centers, and what has been pointed out among them. */
import type { RankedTree } from '../../engine/peaks/ranking';
import type { Selection } from '../../engine/peaks/selection';
import { LIGHT, MARKED_OUTLIERS, RINGED_CENTERS } from '../colours';
import { type Area, type Dots, drawDots } from './area';
import { type Entry, OUTLIER_MARK, swatch } from './legend';
import { circle, diamond, GREY, group, INK, type Place } from './marks';

/** A clustering, by point. */
export interface Figure {
  tree: RankedTree;
  labels: Int32Array;
  centers: Int32Array;
  colourOf: Uint8Array;
  selection: Selection;
  weights?: Float64Array;
  /** By cluster. */
  names?: (string | undefined)[];
  descriptions?: string[];
  outliers?: Int32Array;
  /** Points that stand out while the others fade. */
  highlighted?: Int32Array;
}

/** That of noise, then each cluster's. */
export const coloursOf = ({ centers, colourOf }: Pick<Figure, 'centers' | 'colourOf'>): string[] => [
  LIGHT.noise,
  ...Array.from(centers, (center) => LIGHT.clusters[colourOf[center]]),
];

/** `dots` has all points. `place` is undefined for a point that is out of sight. */
export function drawPoints(
  figure: Figure,
  area: Area,
  dots: Omit<Dots, 'points'>,
  place: (point: number) => Place | undefined,
): string[] {
  const { labels, centers, outliers = [], highlighted } = figure;
  const { codes, colours, dimmed } = dots;
  const placed = (points: Iterable<number>) =>
    Array.from(points).flatMap((point) => (place(point) ? [{ point, at: place(point)! }] : []));
  const front = highlighted && {
    points: highlighted,
    codes: highlighted.map((point) => codes[point]),
    colours,
    dimmed: dimmed && Uint8Array.from(highlighted, (point) => dimmed[point]),
  };
  const rings = placed(centers.subarray(0, RINGED_CENTERS)).map(({ point, at }) =>
    circle(at, centers.length > 40 ? 3.5 : 5, codes === labels ? colours[labels[point] + 1] : 'none'),
  );
  return [
    drawDots(area, { ...dots, points: null, faded: Boolean(front) }),
    ...(front ? [drawDots(area, front)] : []),
    ...placed(outliers)
      .slice(0, MARKED_OUTLIERS)
      .map(({ at }) => diamond(at, 6)),
    group(`stroke="${INK}" stroke-width="1.3"`, rings),
  ];
}

export const markEntries = ({ outliers, highlighted }: Figure): Entry[] => [
  { mark: swatch('none', ` stroke="${INK}" stroke-width="1.3"`), label: 'center' },
  ...(outliers ? [{ mark: OUTLIER_MARK, label: 'outliers', count: outliers.length }] : []),
  ...(highlighted ? [{ mark: swatch(GREY), label: 'highlighted', count: highlighted.length }] : []),
];
