/** The automatic choice and its runners-up, as thumbnails to pick from. */
import { useEffect, useLayoutEffect, useRef, useState } from 'react';
import type { Kind } from '../../engine/choice/choose';
import { planeAxes, projectionOf, scaleOf } from '../../figures/axis';
import { counted } from '../../table/wording';
import type { Suggestion } from '../session/session';
import { Dialog } from '../controls/Dialog';
import { usePalette } from '../plot/use-palette';
import { reportError } from '../state/jobs';
import { hasSameUnits, pointOptionsOf } from '../state/plane';
import { startFrom } from '../state/steps';
import { type Dataset, type Result, showDialog } from '../state/store';
import './suggestions.css';

const [WIDTH, HEIGHT] = [380, 300];
const DENSITY_WORDS = { gaussian: 'Gaussian density', cutoff: 'Counted density', knn: 'Density by k nearest' };

const describe = ({ density, delta }: Kind): string =>
  `${DENSITY_WORDS[density]}, δ ${delta === 'path' ? 'along the data' : 'in a straight line'}`;

function Thumbnail({ result, sample, option }: { result: Result; sample: Int32Array; option: Suggestion }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const palette = usePalette();
  useLayoutEffect(() => {
    const context = canvas.current!.getContext('2d')!;
    const axes = planeAxes(result.plane.coordinates, hasSameUnits(result), WIDTH, HEIGHT);
    const x = projectionOf(axes[0], scaleOf(axes[0], [0, WIDTH]));
    const y = projectionOf(axes[1], scaleOf(axes[1], [HEIGHT, 0]));
    const side = sample.length > 2000 ? 3 : 6;
    context.clearRect(0, 0, WIDTH, HEIGHT);
    sample.forEach((point, s) => {
      context.fillStyle = palette.clusters[option.colours[option.labels[s]]];
      context.beginPath();
      context.arc(
        x.values[point] * x.factor + x.offset,
        y.values[point] * y.factor + y.offset,
        side / 2,
        0,
        2 * Math.PI,
      );
      context.fill();
    });
  }, [result, sample, option, palette]);
  return <canvas ref={canvas} width={WIDTH} height={HEIGHT} />;
}

const close = (): void => showDialog(null);

export default function SuggestionsDialog({ dataset, result }: { dataset: Dataset; result: Result }) {
  const [found, setFound] = useState<{ sample: Int32Array; options: Suggestion[] }>();
  const { analysis } = result;
  const { settings } = result.step;
  useEffect(() => {
    let wanted = true;
    dataset.session
      .call((api) => api.suggestions(pointOptionsOf(settings, analysis)))
      .then(
        (answer) => wanted && setFound(answer),
        (error) => wanted && (close(), reportError(error)),
      );
    return () => void (wanted = false);
  }, [dataset, settings, analysis]);

  function pick({ density, delta, clusters }: Suggestion, rank: number): void {
    close();
    if (rank === 0) startFrom();
    else startFrom({ density, delta }, { rhoMin: 0, rule: { clusters } });
  }
  return (
    <Dialog title="Suggestions" onClose={close} wide>
      <p role="status" className="note">
        {found ? 'Pick one to start from. The first is what rhodelta chooses by itself.' : 'Trying other settings…'}
        {found &&
          found.sample.length < analysis.tree.rho.length &&
          ` The pictures show a sample of ${counted(found.sample.length, 'point')}.`}
      </p>
      <div className="suggestions" aria-busy={!found}>
        {found?.options.map((option, rank) => (
          <button key={rank} type="button" onClick={() => pick(option, rank)}>
            <Thumbnail result={result} sample={found.sample} option={option} />
            <b>{counted(option.clusters, 'cluster')}</b>
            <small>{describe(option)}</small>
          </button>
        ))}
      </div>
    </Dialog>
  );
}
