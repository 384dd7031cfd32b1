import { memo, useEffect, useState } from 'react';
import { type Coast, COAST_CREDIT, coastPath, loadCoast, needsDetail } from '../../figures/coast';
import { MARGIN } from '../plot/Axes';
import type { Frame } from '../plot/use-zoom';

export default memo(function Coastlines({ frame: { x, y, width, height } }: { frame: Frame }) {
  const [coast, setCoast] = useState<Coast>([]);
  const detailed = needsDetail(x.domain());
  useEffect(() => {
    let wanted = true;
    // If they cannot be loaded, the points do without them.
    loadCoast(detailed).then(
      (loaded) => wanted && setCoast(loaded),
      () => {},
    );
    return () => void (wanted = false);
  }, [detailed]);
  return (
    <>
      <svg aria-hidden className="coast" style={{ left: MARGIN.left, top: MARGIN.top }} width={width} height={height}>
        <path d={coastPath(coast, x, y)} />
      </svg>
      <small className="coast-credit">{COAST_CREDIT}</small>
    </>
  );
});
