/** What changes the points' colours on request: the halo, and colouring by ρ or a column. */
import { useMemo } from 'react';
import type { Palette } from '../../figures/colours';
import type { Shades } from '../../figures/shades';
import { ask, askFor, byPlace, labelsToSend } from '../insight/ask';
import { useInsight } from '../insight/store';
import { type Outcome, useBackground } from '../insight/use-background';
import type { Tint } from '../plot/PointCanvas';
import { usePalette } from '../plot/use-palette';
import type { HaloJob } from '../session/insight';
import type { Analysis } from '../session/session';
import type { Result } from '../state/store';

export type Halo = Outcome<{ at: Uint8Array; count: number }>;
export type Tinting = Outcome<Tint & Omit<Shades, 'codes'>>;

/** By point. */
export const askHalo = (
  job: HaloJob,
  { analysis, clusters }: Pick<Result, 'analysis' | 'clusters'>,
  signal: AbortSignal,
) =>
  askFor(job, signal, (insight) =>
    insight.halo(job, analysis.points, analysis.settings, analysis.tree.rho, labelsToSend(analysis, clusters)),
  );

export const askShades = async (analysis: Analysis, colourBy: 'rho' | number): Promise<Shades> =>
  colourBy === 'rho'
    ? (await import('../../figures/shades')).shadesOfNumbers(analysis.tree.rho)
    : ask((insight) => insight.shades(analysis.points, colourBy));

export function useHalo(result: Result): Halo {
  const { analysis, clusters } = result;
  const wanted = useInsight((state) => state.halo) && clusters.centers.length > 1;
  return useBackground(
    useMemo(() => {
      if (!wanted) return null;
      return async (signal: AbortSignal) => {
        const halo = await askHalo('halo', { analysis, clusters }, signal);
        signal.throwIfAborted();
        let count = 0;
        for (let point = 0; point < halo.length; point++) count += halo[point];
        return { at: byPlace(analysis, halo), count };
      };
    }, [wanted, analysis, clusters]),
  );
}

export function useTint(result: Result): Tinting {
  const { analysis } = result;
  const colourBy = useInsight((state) => state.colourBy);
  const palette = usePalette();
  const { value: shades, error } = useBackground(
    useMemo(() => {
      if (colourBy === 'cluster') return null;
      return async () => {
        const { shadeColours } = await import('../../figures/shades');
        const { codes, ...rest } = await askShades(analysis, colourBy);
        return {
          ...rest,
          codeAt: byPlace(analysis, codes),
          coloursIn: (palette: Palette) => shadeColours(rest.legend, palette),
        };
      };
    }, [colourBy, analysis]),
  );
  const value = useMemo(() => shades && { ...shades, colours: shades.coloursIn(palette) }, [shades, palette]);
  return { value, error };
}
