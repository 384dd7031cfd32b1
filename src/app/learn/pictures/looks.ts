/** How a slide draws each point. */
import type { Palette } from '../../../figures/colours';
import { colourOf } from '../../plot/use-palette';
import { isDenser } from '../facts';
import type { Scene } from '../scene';

export interface Look {
  colour: string;
  /** Times the usual radius. */
  size?: number;
  hollow?: boolean;
}

type Looks = (point: number) => Look;

export const PLAIN = 'var(--muted)';
export const ACCENT = 'var(--accent)';
export const WARM = 'var(--warm)';
export const PALE = 'var(--axis)';

export const plain: Looks = () => ({ colour: PLAIN });

export const byRho =
  ({ tree, result }: Scene): Looks =>
  (point) => {
    const share = tree.rho[point] / (result.analysis.extents.rho.max || 1);
    return { colour: `color-mix(in oklab, ${ACCENT} ${Math.round(100 * share)}%, ${PALE})`, size: 0.65 + 0.75 * share };
  };

export const denserThan =
  (scene: Scene, shown: number): Looks =>
  (point) =>
    point === shown ? { colour: WARM, size: 1.3 } : { colour: isDenser(scene, point, shown) ? ACCENT : PALE };

export const byCluster =
  ({ result, halo }: Scene, palette: Palette, showsHalo = false): Looks =>
  (point) => {
    const hollow = showsHalo && halo?.[point] === 1;
    return { colour: colourOf(result, palette, point), hollow, size: hollow ? 0.8 : 1 };
  };
