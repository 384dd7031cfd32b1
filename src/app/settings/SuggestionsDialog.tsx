/** The suggested clustering and its runners-up, as thumbnails to pick from. */
import { useLayoutEffect, useRef } from 'react';
import { evenSample } from '../../engine/even-sample';
import { chooseCenters, labelPoints, type Selection } from '../../engine/peaks/selection';
import { planeAxes, projectionOf, scaleOf } from '../../figures/axis';
import { counted } from '../../table/wording';
import { Dialog } from '../controls/Dialog';
import { usePalette } from '../plot/use-palette';
import { hasSameUnits } from '../state/plane';
import { takeOffer } from '../state/steps';
import { type Result, showDialog } from '../state/store';
import './suggestions.css';

const [WIDTH, HEIGHT] = [380, 300];
const DRAWN_POINTS = 10_000;

function Thumbnail({ result, selection }: { result: Result; selection: Selection }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const palette = usePalette();
  useLayoutEffect(() => {
    const { tree, colourOf } = result.analysis;
    const centers = chooseCenters(tree, selection);
    const labels = labelPoints(tree, centers, 0);
    const context = canvas.current!.getContext('2d')!;
    const axes = planeAxes(result.plane.coordinates, hasSameUnits(result), WIDTH, HEIGHT);
    const x = projectionOf(axes[0], scaleOf(axes[0], [0, WIDTH]));
    const y = projectionOf(axes[1], scaleOf(axes[1], [HEIGHT, 0]));
    const radius = labels.length > 2000 ? 1.5 : 3;
    context.clearRect(0, 0, WIDTH, HEIGHT);
    for (const point of evenSample(labels.length, DRAWN_POINTS)) {
      context.fillStyle = palette.clusters[colourOf[centers[labels[point]]]];
      context.beginPath();
      context.arc(x.values[point] * x.factor + x.offset, y.values[point] * y.factor + y.offset, radius, 0, 2 * Math.PI);
      context.fill();
    }
  }, [result, selection, palette]);
  return <canvas ref={canvas} width={WIDTH} height={HEIGHT} />;
}

const close = (): void => showDialog(null);

export default function SuggestionsDialog({ result }: { result: Result }) {
  const { suggestion } = result.analysis;
  const offers = suggestion ? [suggestion, ...suggestion.runnersUp] : [];
  return (
    <Dialog title="Suggestions" onClose={close} wide>
      <p className="note">Pick one to start from. The first is what rhodelta chooses by itself.</p>
      <div className="suggestions">
        {offers.map(({ clusters, selection }, rank) => (
          <button key={clusters} type="button" onClick={() => (close(), takeOffer(offers[rank]))}>
            <Thumbnail result={result} selection={selection} />
            <b>{counted(clusters, 'cluster')}</b>
            <small>{rank === 0 ? 'Suggested' : clusters > offers[0].clusters ? 'Finer' : 'Coarser'}</small>
          </button>
        ))}
      </div>
    </Dialog>
  );
}
