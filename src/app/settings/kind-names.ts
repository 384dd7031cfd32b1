/** The kinds of ρ and δ as the choices of a menu. */
import { type Delta, DELTA_NAMES, DELTAS } from '../../engine/deltas/registry';
import { DENSITIES, type Density, DENSITY_NAMES } from '../../engine/densities/registry';

export const DENSITY_CHOICES = DENSITY_NAMES.map((name): [Density, string] => [name, DENSITIES[name].title]);
export const DELTA_CHOICES = DELTA_NAMES.map((name): [Delta, string] => [name, DELTAS[name].title]);
