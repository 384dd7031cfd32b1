import { Pause, Play, X } from 'lucide-react';
import { useRef } from 'react';
import { formatNumber } from '../../figures/axis';
import { IconButton } from '../controls/IconButton';
import { NumberField } from '../controls/NumberField';
import type { Gesture } from '../state/history';
import { setDraw, useDraw } from './store';
import { closeStream, lengthOf, pause, play, seek, setWindow } from './stream';

export function StreamBar() {
  const stream = useDraw((state) => state.drawing.stream);
  const playing = useDraw((state) => state.playing);
  const speed = useDraw((state) => state.speed);
  const gesture = useRef<Gesture>(undefined);
  if (!stream) return null;
  const { position, window } = stream;
  const Icon = playing ? Pause : Play;
  const first = Math.max(0, position - window) + 1;
  const rows = `Rows ${formatNumber(first)}–${formatNumber(position)} of ${formatNumber(lengthOf(stream))}`;
  return (
    <div className="stream-bar" role="group" aria-label="Stream">
      <div>
        <button type="button" className="button primary" onClick={playing ? pause : play}>
          <Icon size={14} aria-hidden />
          {playing ? 'Pause' : 'Play'}
        </button>
        <input
          type="range"
          aria-label="Position"
          aria-valuetext={rows}
          min={1}
          max={lengthOf(stream)}
          value={position}
          onPointerDown={() => (gesture.current = Symbol('position'))}
          onKeyDown={() => (gesture.current = undefined)}
          onChange={(event) => seek(event.target.valueAsNumber, gesture.current)}
        />
        <IconButton icon={X} label="Close the stream and keep these points" onClick={closeStream} />
      </div>
      <div>
        <NumberField label="Rows a second" value={speed} min={1} onChange={(speed) => setDraw({ speed })} />
        <NumberField label="Window" value={window} min={1} integer onChange={setWindow} />
        <span className="note">{rows}</span>
      </div>
    </div>
  );
}
