import { type Axis, extentOf, formatNumber } from '../axis';
import { BAND, deltaMinFor, regionPath, xOfRho, yOfDelta } from '../region';
import { AREA, areaLike, areaOf, isWithin, type Window } from './area';
import { coloursOf, drawPoints, type Figure, markEntries } from './figure';
import { clusterEntries } from './legend';
import { circle, line, type Place, px, rect, text } from './marks';
import { drawSheet } from './sheet';

const REGION = '#e9e7f9';
const DASHED = ' stroke-dasharray="5 4" stroke-opacity="0.6"';

/** The decision graph with its selected region: the whole of two axes, or what the screen shows. */
export function decisionFigure(figure: Figure, view: Axis[] | Window): string {
  const { tree, labels, selection } = figure;
  const { rhoMin, rule } = selection;
  const area = Array.isArray(view) ? areaOf(view, AREA) : areaLike(view);
  const { width, height } = area;
  const deltaMin = deltaMinFor(tree, selection, extentOf(tree.delta).max);
  const [left, bottom] = [xOfRho(area, rhoMin), yOfDelta(area, deltaMin ?? 0)];
  const behind = [
    `<path d="${regionPath(tree, selection, deltaMin, area)}" fill="${REGION}"/>`,
    line(`M0,0H${width}`, ' stroke-dasharray="1 4"'),
    text(-8, 5 - BAND / 2, '∞', 'end', ' font-size="16"'),
  ];
  if (rhoMin > 0 && left > 0) behind.unshift(rect([0, -BAND], left, height + BAND, '#f3f3f3'));
  if (rhoMin > 0 && left > 0 && left < width) {
    behind.push(
      line(`M${px(left)},${-BAND}V${height}`, DASHED),
      text(left, -BAND - 3, `ρmin = ${formatNumber(rhoMin)}`),
    );
  }
  if ('deltaMin' in rule && bottom > 0 && bottom < height) {
    behind.push(
      line(`M${px(left)},${px(bottom)}H${width}`, DASHED),
      text(Math.min(left + 24, width - 100), bottom - 6, `δmin = ${formatNumber(rule.deltaMin)}`, 'start'),
    );
  }

  function place(point: number): Place | undefined {
    const [x, y] = area.at(point);
    const isTop = tree.delta[point] === Infinity;
    return isWithin(area, [x, isTop ? 0 : y]) ? [x, isTop ? -BAND / 2 : y] : undefined;
  }
  const colours = coloursOf(figure);
  const legend = [
    ...clusterEntries({ ...figure, colours }),
    { label: '' },
    { mark: rect([0, 0], 10, 10, REGION), label: 'selected region' },
    ...markEntries(figure),
  ];
  const [densest] = tree.ranked;
  const inBand = place(densest);
  const marks = [
    ...(inBand ? [circle(inBand, 3, colours[labels[densest] + 1])] : []),
    ...drawPoints(figure, area, { codes: labels, colours }, place),
  ];
  return drawSheet('Decision graph', [{ area, behind, marks, legend }]);
}
