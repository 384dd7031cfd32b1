import { Scan, ZoomIn, ZoomOut } from 'lucide-react';
import { IconButton } from '../controls/IconButton';
import { type View, WHOLE, zoomedBy } from './use-zoom';

export function ZoomButtons({ view, setView }: { view: View; setView: (view: View) => void }) {
  return (
    <span className="button-row">
      <IconButton icon={ZoomIn} label="Zoom in" onClick={() => setView(zoomedBy(view, 2))} />
      <IconButton
        icon={ZoomOut}
        label="Zoom out"
        disabled={view.k === 1}
        onClick={() => setView(zoomedBy(view, 0.5))}
      />
      <IconButton icon={Scan} label="Show all" disabled={view.k === 1} onClick={() => setView(WHOLE)} />
    </span>
  );
}
