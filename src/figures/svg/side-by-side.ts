import { LIGHT } from '../colours';
import { areaLike, drawDots, type Window } from './area';
import { drawCoastlines } from './coastlines';
import { clusterEntries, type Entry, swatch } from './legend';
import { GREY, INK } from './marks';
import { drawSheet } from './sheet';

/** Some or all points in their clusters. */
interface Labelled {
  /** The point that each label belongs to; null if every point has one. */
  points: Int32Array | null;
  labels: Int32Array;
  /** Each cluster's place in the palette. */
  colours: Uint8Array;
}

export interface ComparedPlot extends Labelled {
  title: string;
  /** Such as the parameters. */
  notes?: string[];
  names?: (string | undefined)[];
  /** The points on which it disagrees with density peaks, if those are to stand out. */
  differing?: Labelled;
}

const ROOM = { width: 400, height: 340 };
const LISTED_CLUSTERS = 12;

/** Several clusterings of the same points, in the same view. */
export async function sideBySideFigure(plots: ComparedPlot[], view: Window): Promise<string> {
  const area = areaLike(view, ROOM);
  const behind = await drawCoastlines(area);
  const panels = plots.map(({ title, notes = [], points, labels, names, differing, colours: places }) => {
    const colours = [LIGHT.noise, ...Array.from(places, (place) => LIGHT.clusters[place])];
    const legend: Entry[] = clusterEntries({ labels, colours, names }, LISTED_CLUSTERS);
    const marks = [
      drawDots(area, {
        points,
        codes: labels,
        colours: differing ? colours.map(() => GREY) : colours,
        faded: Boolean(differing),
      }),
    ];
    if (differing) {
      // Noise has to stand out from the faded points, which are grey.
      marks.push(drawDots(area, { points: differing.points, codes: differing.labels, colours: colours.with(0, INK) }));
      if (legend.at(-1)?.label === 'noise') legend.at(-1)!.mark = swatch(INK);
      legend.push(
        { label: '' },
        { mark: swatch(GREY, ' opacity="0.2"'), label: 'agrees' },
        { label: 'disagreements', count: differing.labels.length },
      );
    }
    if (notes.length > 0) legend.push({ label: '' }, ...notes.map((label) => ({ label })));
    return { area, heading: title, behind, marks, legend };
  });
  return drawSheet('Methods compared', panels, plots.length > 4 ? 3 : Math.min(2, plots.length));
}
