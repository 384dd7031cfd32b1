import { cutoff } from './cutoff';
import type { DensityKind } from './density';
import { gaussian } from './gaussian';
import { knn } from './knn';

export const DENSITIES = { cutoff, gaussian, knn } satisfies Record<string, DensityKind>;

export type Density = keyof typeof DENSITIES;
export const DENSITY_NAMES = Object.keys(DENSITIES) as Density[];

type Taking<P> = { [D in Density]: (typeof DENSITIES)[D]['parameter'] extends P ? D : never }[Density];
export type ByNeighbours = { density: Taking<'k'>; k: number };

/** A density with the value of its parameter. */
export type ResolvedDensity = { density: Taking<'cutoff'>; cutoff: number } | ByNeighbours;

export const takesK = (density: Density): boolean => DENSITIES[density].parameter === 'k';

export const isByNeighbours = (settings: ResolvedDensity): settings is ByNeighbours => takesK(settings.density);

/** d_cut or k, whichever the density takes. */
export const sizeOf = (settings: ResolvedDensity): number => (isByNeighbours(settings) ? settings.k : settings.cutoff);
