import { useEffect, useRef } from 'react';
import { counted } from '../../table/wording';
import type { Outer, Result } from '../state/store';
import { leaveSubset } from './subset';
import './editing.css';

/** Says that only some rows are on the screen, and leads back to the whole. */
export default function SubsetBar({ outer, result }: { outer: Outer; result: Result }) {
  const count = result.clusters.centers.length;
  const ref = useRef<HTMLElement>(null);
  // The control that led here is gone.
  useEffect(() => ref.current!.focus(), [outer]);
  return (
    <section className="subset-bar" aria-label="Subset" ref={ref} tabIndex={-1}>
      <p>
        <b>Only {outer.title}</b>: {counted(result.analysis.tree.rho.length, 'point')} with a decision graph of their
        own.
      </p>
      <button type="button" className="button" onClick={() => leaveSubset(false)}>
        Discard
      </button>
      <button type="button" className="button primary" disabled={count === 0} onClick={() => leaveSubset(true)}>
        Put back as {counted(count, 'cluster')}
      </button>
    </section>
  );
}
