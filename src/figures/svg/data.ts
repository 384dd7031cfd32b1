import type { Axis } from '../axis';
import { fromPixel, LIGHT, RINGED_CENTERS } from '../colours';
import { runsThrough } from '../map';
import { placeNames } from '../name-places';
import { type Shades, shadeColours } from '../shades';
import { AREA, type Area, areaLike, areaOf, isWithin, type Window } from './area';
import { drawCoastlines } from './coastlines';
import { coloursOf, drawPoints, type Figure, markEntries } from './figure';
import { clusterEntries, type Entry, LISTED_CLUSTERS, shadeEntries, swatch } from './legend';
import { clipped, GREY, group, line, px, text } from './marks';
import { drawSheet } from './sheet';

/** What the data plot shows beyond points in their clusters' colours. */
export interface Overlays {
  shades?: Shades & { title: string };
  /** By point. */
  halo?: Uint8Array;
  /** The points whose link to their parent is drawn. */
  links?: Int32Array;
}

function drawLinks({ tree, labels, centers }: Figure, links: Int32Array, area: Area, colours: string[]): string {
  const turn = area.axes[0].degrees && area.x(360) - area.x(0);
  const lines = Array.from(links, (point) => {
    const runs = runsThrough([area.at(point), area.at(tree.parent[point])], turn);
    const d = runs.map((run) => `M${run.map((place) => place.map(px).join()).join('L')}`).join('');
    return line(d, centers[labels[point]] === point ? ' stroke-dasharray="4 4"' : '', colours[labels[point] + 1]);
  });
  return clipped(area, [group('stroke-width="0.6" stroke-opacity="0.7"', lines)]);
}

/** Where colour does not tell the clusters apart, one that the legend lists gets its number for lack of a name. */
function drawNames({ centers, names }: Figure, area: Area, isNumbered: boolean): string[] {
  const named = Array.from(centers.subarray(0, RINGED_CENTERS), (center, label) => ({
    name: names?.[label] || (isNumbered && label < LISTED_CLUSTERS ? String(label) : ''),
    at: area.at(center),
  }));
  const texts = placeNames(
    named.filter(({ name }) => name),
    area,
  ).map(({ name, at }) => text(...at, name));
  if (texts.length === 0) return [];
  // Not every editor knows `paint-order`, so the white edge is a copy.
  const edge = group('font-weight="bold" stroke="#fff" stroke-width="3.5" stroke-linejoin="round"', texts);
  return [edge, group('font-weight="bold"', texts)];
}

/** The clusters on a plane: the whole of two axes that suit `AREA`, or what the screen shows. */
export async function dataFigure(
  figure: Figure,
  view: Axis[] | Window,
  { shades, halo, links }: Overlays = {},
): Promise<string> {
  const area = Array.isArray(view) ? areaOf(view, AREA) : areaLike(view);
  const colours = coloursOf(figure);
  const dots = shades
    ? { codes: shades.codes, colours: Array.from(shadeColours(shades.legend, LIGHT), fromPixel) }
    : { codes: figure.labels, colours };
  const place = (point: number) => (isWithin(area, area.at(point)) ? area.at(point) : undefined);
  const clusters = clusterEntries({ ...figure, colours });
  const legend: Entry[] = shades
    ? [
        ...shadeEntries(shades.title, shades),
        { label: '' },
        { label: 'Clusters', style: 'heading' },
        ...clusters.map((entry) => ({ ...entry, mark: undefined })),
      ]
    : clusters;
  legend.push({ label: '' }, ...markEntries(figure));
  if (halo)
    legend.push({ mark: swatch(GREY, ' opacity="0.25"'), label: 'halo', count: halo.reduce((a, b) => a + b, 0) });
  if (links) legend.push({ mark: line('M0,5h10', '', GREY), label: 'link to the parent' });
  const behind = [...(await drawCoastlines(area)), ...(links ? [drawLinks(figure, links, area, colours)] : [])];
  const marks = [
    ...drawPoints(figure, area, { ...dots, dimmed: halo }, place),
    ...drawNames(figure, area, Boolean(shades) || new Set(colours).size < colours.length),
  ];
  return drawSheet('Clusters', [{ area, behind, marks, legend }]);
}
