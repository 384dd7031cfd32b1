/** What both plots point out of the open table: its outliers, and the rows that the row table has been narrowed to. */
import { circlesByColour } from '../plot/marks';
import { PointCanvas, useRaster } from '../plot/PointCanvas';
import { useShowsTable } from '../plot/steering';
import type { Result } from '../state/store';
import { MARKED_OUTLIERS, outliersIn } from './outliers';
import { useInsight, useMatches } from './store';

const RINGED_MATCHES = 50;

export function Marks({ result, place }: { result: Result; place: (point: number) => [number, number] | null }) {
  const showsTable = useShowsTable();
  const wanted = useInsight((state) => state.outliers) && showsTable;
  const matches = useMatches(result.analysis);
  const diamonds: string[] = [];
  for (const point of wanted ? outliersIn(result.analysis) : []) {
    const at = place(point);
    if (at && diamonds.push(`M${at[0].toFixed(1)},${(at[1] - 7).toFixed(1)}l7,7 -7,7 -7,-7z`) === MARKED_OUTLIERS)
      break;
  }
  return (
    <>
      {wanted && <path className="outlier-marks" d={diamonds.join('')} />}
      {matches && matches.length <= RINGED_MATCHES && (
        <path className="match-marks" d={circlesByColour(matches, 7, place, () => '')[0]?.[1]} />
      )}
    </>
  );
}

type CanvasProps = Parameters<typeof PointCanvas>[0];

function Matches({ frame, only, ...rest }: CanvasProps & { only: Int32Array }) {
  return <PointCanvas {...rest} frame={frame} only={only} raster={useRaster(frame, only.length)} />;
}

/** A `PointCanvas` that fades behind the matching rows. Those get a canvas of their own, so that none is covered. */
export function MarkedCanvas(props: CanvasProps) {
  const matches = useMatches(props.result.analysis);
  return (
    <>
      <PointCanvas {...props} faded={matches !== undefined} />
      {matches && <Matches {...props} only={matches} />}
    </>
  );
}
