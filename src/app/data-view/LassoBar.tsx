/** What can be done with the rows that a lasso has caught. */
import { Label } from '@radix-ui/react-dropdown-menu';
import { X } from 'lucide-react';
import { useEffect, useRef } from 'react';
import { NOISE } from '../../engine/peaks/selection';
import { counted } from '../../table/wording';
import { ClusterItems, EditItem } from '../clusters/EditItems';
import { withMoved } from '../clusters/edits';
import { setEditing, useEditing } from '../clusters/store';
import { enterSubset } from '../clusters/subset';
import { IconButton } from '../controls/IconButton';
import { Menu, MenuSeparator } from '../controls/Menu';
import { exportFile } from '../export/files';
import { setInsight } from '../insight/store';
import { type Result, useStore } from '../state/store';

function Actions({ result, points, close }: { result: Result; points: Int32Array; close: () => void }) {
  const item = { result, onDone: close };
  return (
    <>
      <p role="status">
        <b>{counted(points.length, 'row')}</b>
      </p>
      <button type="button" className="button" onClick={() => setInsight({ tab: 'profiles' })}>
        Profile
      </button>
      <button
        type="button"
        className="button"
        aria-label="Export the selected rows"
        onClick={() => exportFile({ what: 'table', format: 'csv', points }, '-selected.csv')}
      >
        Export
      </button>
      <Menu label="Move to">
        <EditItem {...item} edit={() => withMoved(result, points, 'new')}>
          A new cluster
        </EditItem>
        <EditItem {...item} edit={() => withMoved(result, points, NOISE)}>
          Noise
        </EditItem>
        <MenuSeparator />
        <Label className="menu-heading">Cluster</Label>
        <ClusterItems {...item} near={points[0]} edit={(label) => withMoved(result, points, label)} />
      </Menu>
      <button type="button" className="button" disabled={points.length < 2} onClick={() => enterSubset(points)}>
        Cluster only these
      </button>
    </>
  );
}

export default function LassoBar() {
  const result = useStore((state) => state.result)!;
  const points = useEditing((state) => state.lassoed);
  const lassoing = useEditing((state) => state.lassoing);
  const ref = useRef<HTMLDivElement>(null);
  // A menu that led here gives the focus back as it closes, so this waits for that. If the bar is in use by
  // then, taking the focus would close its own menu.
  useEffect(() => {
    const timer = setTimeout(
      () => document.activeElement?.closest('.lasso-bar, [role=menu]') ?? ref.current!.focus(),
      50,
    );
    return () => clearTimeout(timer);
  }, [points, lassoing]);
  function close(): void {
    ref.current!.parentElement!.querySelector<HTMLElement>('.plot-keys')?.focus({ preventScroll: true });
    setEditing({ lassoed: null, lassoing: false });
  }
  return (
    <div
      ref={ref}
      className="lasso-bar"
      role="group"
      aria-label="Selected rows"
      tabIndex={-1}
      onKeyDown={(event) => event.key === 'Escape' && !event.defaultPrevented && close()}
    >
      {points && !lassoing ? (
        <Actions result={result} points={points} close={close} />
      ) : (
        <>
          <p>Drag around the dots.</p>
          <button type="button" className="button" onClick={() => setEditing({ asked: 'catch-all' })}>
            Select all in view
          </button>
        </>
      )}
      <IconButton icon={X} label="Stop selecting" onClick={close} />
    </div>
  );
}
