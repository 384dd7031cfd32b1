/** The world's coastlines, from Natural Earth by way of the world-atlas package. */
import { mesh } from 'topojson-client';
import type { Scale } from './axis';

export const COAST_CREDIT = 'Coastlines: Natural Earth';

/** Lines of [longitude, latitude]. */
export type Coast = number[][][];

/** Whether a view of these longitudes is narrow enough to show the corners of the rough lines. */
export const needsDetail = ([west, east]: number[]): boolean => east - west < 90;

export async function loadCoast(detailed: boolean): Promise<Coast> {
  const file = await (detailed ? import('world-atlas/land-50m.json?raw') : import('world-atlas/land-110m.json?raw'));
  return mesh(JSON.parse(file.default)).coordinates;
}

/** An SVG path of the segments that touch the view, in as many turns of the globe as it spans. It needs clipping. */
export function coastPath(coast: Coast, x: Scale, y: Scale): string {
  const [[west, east], [south, north]] = [x.domain(), y.domain()];
  const pixel = (north - south) / Math.abs(y(north) - y(south));
  const path: string[] = [];
  for (let turn = Math.round(west / 360); turn <= Math.round(east / 360); turn++) {
    const at = ([longitude, latitude]: number[]): string =>
      `${x(longitude + 360 * turn).toFixed(1)},${y(latitude).toFixed(1)}`;
    for (const line of coast) {
      let pen: number[] | undefined;
      for (let i = 1; i < line.length; i++) {
        const [from, to] = [line[i - 1], line[i]];
        const inSight =
          Math.abs(to[0] - from[0]) < 180 &&
          Math.max(from[0], to[0]) + 360 * turn >= west &&
          Math.min(from[0], to[0]) + 360 * turn <= east &&
          Math.max(from[1], to[1]) >= south &&
          Math.min(from[1], to[1]) <= north;
        if (!inSight) {
          pen = undefined;
          continue;
        }
        if (!pen) path.push(`M${at((pen = from))}`);
        if (i === line.length - 1 || Math.hypot(to[0] - pen[0], to[1] - pen[1]) > pixel)
          path.push(`L${at((pen = to))}`);
      }
    }
  }
  return path.join('');
}
