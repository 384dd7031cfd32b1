import type { PeakSettings } from '../../analysis/settings/schema';
import type { Selection } from '../../engine/peaks/selection';
import type { PointSettings } from '../../table/points/settings';

export interface Sample {
  title: string;
  /** What there is to see. */
  about: string;
  credit?: string;
  /** Where the sample starts, if not at the defaults. */
  points?: Partial<PointSettings>;
  peaks?: PeakSettings;
  selection?: Selection;
  /**
   * How it starts in Draw, which takes two columns as a plane and has its own ρ, so that `selection` would not hold. It is
   * `projected` on its first two principal components if no two columns show it.
   */
  flat?: { projected?: boolean; cutoff?: number; selection?: Selection };
}

const CATALOGUE = {
  blobs: { title: 'Six blobs', about: 'Six centers stand out from all other points.' },
  unequal: { title: 'Unequal densities', about: 'Sparse clusters have a low ρ, but their δ gives them away.' },
  touching: { title: 'Touching clusters', about: 'No gap parts them, only a dip in density.' },
  spirals: { title: 'Spirals', about: 'Labels follow the falling density along each arm.', peaks: { cutoff: 4 } },
  noise: {
    title: 'Clusters in noise',
    about: 'ρmin sets the background apart.',
    peaks: { density: 'gaussian' },
    selection: { rhoMin: 12, rule: { deltaMin: 15 } },
    flat: { cutoff: 4, selection: { rhoMin: 22, rule: { deltaMin: 15 } } },
  },
  rings: { title: 'Rings', about: 'A straight line cuts a ring up. Along the data, δ keeps it whole.' },
  hundred: { title: 'A hundred clusters', about: 'One drag selects them all.' },
  million: { title: 'A million points', about: 'Exact, and it still follows the drag.' },
  penguins: {
    title: 'Penguins',
    about: 'Four measurements of 344 birds of three species.',
    credit: 'Kristen Gorman and Palmer Station Antarctica LTER; CC0',
    selection: { rhoMin: 0, rule: { clusters: 3 } },
    flat: { cutoff: 1.5, selection: { rhoMin: 0, rule: { clusters: 3 } } },
  },
  earthquakes: {
    title: 'Earthquakes',
    about: 'Where the earth shook in one week of 2018.',
    credit: 'U.S. Geological Survey; public domain',
    points: { columns: [1, 0], metric: 'great-circle' },
    peaks: { cutoff: 500 },
    selection: { rhoMin: 2, rule: { deltaMin: 1500 } },
    // The same lengths in degrees.
    flat: { cutoff: 4.5, selection: { rhoMin: 2, rule: { deltaMin: 13.5 } } },
  },
  languages: {
    title: 'Languages',
    about: '26 columns: how often each letter occurs in 595 short passages of ten languages.',
    credit: 'Universal Declaration of Human Rights, United Nations; free of copyright',
    points: { scale: 'none' },
    flat: { projected: true },
  },
} satisfies Record<string, Sample>;

export type SampleId = keyof typeof CATALOGUE;
export const SAMPLES: Record<SampleId, Sample> = CATALOGUE;
