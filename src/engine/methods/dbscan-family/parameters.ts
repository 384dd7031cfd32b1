/** The parameters that several of the family share. */
import { type Context, countIn, type Parameter } from '../method';

/** Texts and given distances count as points in a plane. */
export const dimsIn = ({ index, texts }: Context): number => (!texts && 'tree' in index ? index.tree.dims : 2);

export const kDistances = (): Promise<typeof import('../k-distances')> => import('../k-distances');

/** At least `least`, unless there are very few points. */
export function defaultMinPts(context: Context, least = 8): number {
  const count = countIn(context);
  const wanted = Math.max(least, Math.min(2 * dimsIn(context), 20), Math.round(Math.log(count)));
  return Math.min(wanted, Math.max(2, Math.floor(count / 4)), count);
}

export const minPts: Parameter = {
  label: 'points for a core',
  about:
    'A point is core if this many lie within eps, itself included. Default: twice the columns or ln n, from 8 to 20, and fewer for very few points.',
  kind: 'integer',
  min: 1,
  default: (context) => defaultMinPts(context),
};

export const eps: Parameter = {
  label: 'radius',
  about: 'Points this near are neighbours. Default: the knee of the sorted k-distances.',
  kind: 'distance',
  default: async (context, values) => (await kDistances()).defaultEps(context, Number(values.minPts)),
};

export const linkFactor = (factor: number): Parameter => ({
  label: 'link radius, in eps',
  about: 'Cores this many times eps apart are still in one cluster.',
  kind: 'number',
  min: 1,
  default: factor,
});

export const assignOrNot: Parameter = {
  label: 'points to label',
  about: 'With borders, a point within eps of a core joins it; with cores, all but the cores are noise.',
  kind: ['borders', 'cores'],
  advanced: true,
  default: 'borders',
};

export const assignOrAll: Parameter = {
  ...assignOrNot,
  about: 'With borders, a point far from every core is noise; with all, it joins the nearest core.',
  kind: ['borders', 'all'],
};
