/** Plots with their legends, as one stand-alone SVG. */
import { type Area, drawAxes } from './area';
import { drawLegend, type Entry } from './legend';
import { escaped, INK, moved, rect, text } from './marks';

export interface Panel {
  area: Area;
  heading?: string;
  /** In the area's pixels, below its axes and above them. */
  behind?: string[];
  marks: string[];
  legend: Entry[];
}

const MARGIN = { left: 72, top: 40, right: 20, bottom: 54 };
const LEGEND_GAP = 28;

export function drawSheet(title: string, panels: Panel[], columns = 1): string {
  const legends = panels.map(({ legend }) => drawLegend(legend));
  const largest = (length: (panel: Panel, i: number) => number): number => Math.max(...panels.map(length));
  const cellWidth = MARGIN.left + largest(({ area }, i) => area.width + LEGEND_GAP + legends[i].width) + MARGIN.right;
  const cellHeight =
    MARGIN.top + largest(({ area }, i) => Math.max(area.height + MARGIN.bottom, legends[i].height + 8));
  const [width, height] = [cellWidth * columns, cellHeight * Math.ceil(panels.length / columns)];
  const drawn = panels.map(({ area, heading, behind = [], marks }, i) =>
    moved(
      [(i % columns) * cellWidth + MARGIN.left, Math.floor(i / columns) * cellHeight + MARGIN.top],
      [
        ...(heading ? [text(0, -16, heading, 'start', ' font-size="14" font-weight="bold"')] : []),
        ...behind,
        ...drawAxes(area),
        ...marks,
        moved([area.width + LEGEND_GAP, 0], legends[i].parts),
      ],
    ),
  );
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" role="img" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="Helvetica, Arial, sans-serif" font-size="12" fill="${INK}">`,
    `<title>${escaped(title)}</title>`,
    rect([0, 0], width, height, '#fff'),
    ...drawn,
    '</svg>\n',
  ].join('\n');
}
