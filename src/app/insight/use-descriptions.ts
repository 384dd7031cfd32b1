import { transfer } from 'comlink';
import { useMemo, useState } from 'react';
import type { ProfileJob } from '../session/insight';
import { labelsOf } from '../state/clusters';
import { labelsInSlices, pagePauses } from '../state/slices';
import type { Result } from '../state/store';
import { askFor } from './ask';
import { useBackground } from './use-background';

type Clustering = Pick<Result, 'analysis' | 'clusters'>;

export const hasProfiles = ({ clusters: { centers, noise } }: Clustering): boolean =>
  centers.length > (noise > 0 ? 0 : 1);

export function askProfiles(
  job: ProfileJob,
  { analysis, clusters }: Clustering,
  signal: AbortSignal,
  labels = labelsOf(analysis, clusters),
) {
  return askFor(job, signal, (insight) =>
    insight.profiles(job, analysis.points, transfer(labels, [labels.buffer]), clusters.centers.length),
  );
}

const askDescriptions = async (held: Clustering, signal: AbortSignal) =>
  askProfiles('descriptions', held, signal, await labelsInSlices(held.analysis, held.clusters, pagePauses(signal)));

/** A few words on each of the first clusters, once they are known. */
export function useDescriptions({ analysis, clusters }: Result): string[] | undefined {
  // Naming a cluster makes a new result with the same labels.
  const [held, setHeld] = useState<Clustering>({ analysis, clusters });
  if (held.analysis !== analysis || held.clusters.selection !== clusters.selection) setHeld({ analysis, clusters });
  const work = useMemo(
    () => (hasProfiles(held) ? (signal: AbortSignal) => askDescriptions(held, signal) : null),
    [held],
  );
  return useBackground(work).value?.descriptions;
}
