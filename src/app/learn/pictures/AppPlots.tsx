/** The plots of the Cluster view, on a lesson's points. */
import { type ReactNode, useEffect } from 'react';
import { counted } from '../../../table/wording';
import { Scatter } from '../../data-view/Scatter';
import { DecisionGraph } from '../../decision-graph/DecisionGraph';
import { RankPlot } from '../../decision-graph/RankPlot';
import { innerSize } from '../../plot/Axes';
import { useSize } from '../../plot/use-size';
import { type Frame, useView } from '../../plot/use-zoom';
import { ZoomButtons } from '../../plot/ZoomButtons';
import { Announcement } from '../../shell/Announcement';
import { useStore } from '../../state/store';
import type { Scene } from '../scene';
import { pin, useLearn } from '../store';
import { Ring } from './marks';
import { Workings } from './Workings';

/** A click makes a center here, so a point is pinned by resting on it for this long. */
const REST_MS = 400;

interface Props {
  scene: Scene;
  withGamma?: boolean;
  over?: (frame: Frame) => ReactNode;
}

export function AppPlots({ scene, withGamma, over }: Props) {
  const { result, data } = scene;
  const [ref, size] = useSize();
  const [view, setView] = useView(data.title);
  const hovered = useStore((state) => state.hover?.point);
  const pinned = useLearn((state) => state.pinned);
  useEffect(() => {
    if (hovered === undefined) return;
    const timer = setTimeout(pin, REST_MS, hovered);
    return () => clearTimeout(timer);
  }, [hovered]);
  const { centers, noise } = result.clusters;
  const outcome = [counted(scene.points.length, 'point'), counted(centers.length, 'cluster')];
  if (noise > 0) outcome.push(`${noise} noise`);
  return (
    <div className={withGamma ? 'app-plots with-gamma' : 'app-plots'}>
      <section className="panel data-view" aria-label="Data">
        <header>
          <h2>{data.title}</h2>
          <ZoomButtons view={view} setView={setView} />
        </header>
        <p className="hint" role="status" aria-label="Outcome" aria-live="off">
          {outcome.join(' · ')}
        </p>
        <Announcement text={outcome.join(', ')} />
        <div className="plot" ref={ref}>
          {size && (
            <Scatter result={result} size={innerSize(size)} view={view} setView={setView}>
              {(frame) => (
                <svg width={frame.width} height={frame.height}>
                  {hovered === undefined && <Ring at={frame.at(pinned)} className="ring quiet" />}
                  {over?.(frame)}
                  <Workings scene={scene} frame={frame} />
                </svg>
              )}
            </Scatter>
          )}
        </div>
      </section>
      <DecisionGraph result={result} />
      {withGamma && <RankPlot result={result} />}
    </div>
  );
}
