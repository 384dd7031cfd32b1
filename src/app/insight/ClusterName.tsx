import { colourOf, usePalette } from '../plot/use-palette';
import { rowOf } from '../state/clusters';
import type { Result } from '../state/store';

/** A cluster's number and the user's name for it, or "noise". */
export function titleOf({ analysis, clusters, step }: Result, label: number): string {
  return label < 0 ? 'noise' : `${label} ${step.names[rowOf(analysis, clusters.centers[label])] ?? ''}`.trim();
}

export function ClusterName({ result, label }: { result: Result; label: number }) {
  const palette = usePalette();
  const background = label < 0 ? palette.noise : colourOf(result, palette, result.clusters.centers[label]);
  return (
    <>
      <i className="swatch" style={{ background }} />
      {titleOf(result, label)}
    </>
  );
}
