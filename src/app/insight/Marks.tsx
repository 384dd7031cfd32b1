/** What both plots point out of the open table: its outliers, and the rows that the row table has been narrowed to. */
import { lazy, Suspense } from 'react';
import { useOnScreen } from '../plot/on-screen';
import { PointCanvas, useRaster } from '../plot/PointCanvas';
import { useShowsTable } from '../plot/steering';
import type { MarkProps } from './MarkPaths';
import { useInsight, useMatches } from './store';

const MarkPaths = lazy(() => import('./MarkPaths'));

export function Marks(props: MarkProps) {
  const showsTable = useShowsTable();
  const outliers = useInsight((state) => state.outliers) && showsTable;
  const matches = useMatches(props.result.analysis);
  return <Suspense>{(outliers || matches) && <MarkPaths {...props} outliers={outliers} matches={matches} />}</Suspense>;
}

type CanvasProps = Parameters<typeof PointCanvas>[0];

function Matches({ frame, only, ...rest }: CanvasProps & { only: Int32Array }) {
  return <PointCanvas {...rest} frame={frame} only={only} raster={useRaster(frame, only.length)} />;
}

/** A `PointCanvas` that fades behind the matching rows. Those get a canvas of their own, so that none is covered. */
export function MarkedCanvas(props: CanvasProps) {
  const matches = useMatches(props.result.analysis);
  useOnScreen('highlighted', matches);
  return (
    <>
      <PointCanvas {...props} faded={matches !== undefined} />
      {matches && <Matches {...props} only={matches} />}
    </>
  );
}
