import { colourOf, usePalette } from '../plot/use-palette';
import { nameOf } from '../state/clusters';
import type { Result } from '../state/store';

/** A cluster's number and the user's name for it, or "noise". */
export function titleOf(result: Result, label: number): string {
  return label < 0 ? 'noise' : `${result.clusters.unnumbered ? '' : label} ${nameOf(result, label) ?? ''}`.trim();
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
