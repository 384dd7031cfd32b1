import type { Area } from './area';
import { clipped, line, text } from './marks';

/** Nothing, unless the area is a map. */
export async function drawCoastlines(area: Area): Promise<string[]> {
  const { axes, x, y, width } = area;
  if (!axes[0].degrees) return [];
  const { COAST_CREDIT, coastPath, loadCoast, needsDetail } = await import('../coast');
  const coast = await loadCoast(needsDetail(x.domain()));
  return [
    clipped(area, [line(coastPath(coast, x, y), ' stroke-width="0.6" stroke-opacity="0.45"')]),
    text(width, -4, COAST_CREDIT, 'end', ' font-size="9" fill-opacity="0.6"'),
  ];
}
