import { useMemo } from 'react';
import { useEditing } from '../clusters/store';
import type { DetailProps } from './Details';
import { asOneCluster } from './lassoed-result';
import Profiles from './Profiles';

/** While rows are selected, they are profiled in the place of the clusters. */
export default function ProfilesTab({ dataset, result }: DetailProps) {
  const lassoed = useEditing((state) => state.lassoed);
  const profiled = useMemo(() => (lassoed ? asOneCluster(result, lassoed) : result), [result, lassoed]);
  return <Profiles dataset={dataset} result={profiled} />;
}
