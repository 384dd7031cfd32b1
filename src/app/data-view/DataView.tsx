import { lazy, Suspense } from 'react';
import { openMenuAtHover, useEditing } from '../clusters/store';
import { innerSize } from '../plot/Axes';
import { useSize } from '../plot/use-size';
import { useView } from '../plot/use-zoom';
import { ZoomButtons } from '../plot/ZoomButtons';
import { useInsight } from '../insight/store';
import { type Result, useStore } from '../state/store';
import { AxisChoices, PlaneHint } from './AxisChoices';
import { Lasso } from './Lasso';
import { Scatter } from './Scatter';
import { ShowMenu } from './ShowMenu';
import { useHalo, useTint } from './use-colouring';
import { useUmap } from './use-umap';
import './data-view.css';

const LassoBar = lazy(() => import('./LassoBar'));
const Legend = lazy(() => import('./Legend'));
const TreeCanvas = lazy(() => import('./TreeCanvas'));

export function DataView({ result }: { result: Result }) {
  const { info } = useStore((state) => state.dataset)!;
  const [ref, size] = useSize();
  const [view, setView] = useView(result.plane.choices.join());
  const showsTree = useInsight((state) => state.tree);
  const hasExtras = useInsight(
    ({ halo, outliers, tree, colourBy }) => halo || outliers || tree || colourBy !== 'cluster',
  );
  const selecting = useEditing(({ lassoing, lassoed }) => lassoing || lassoed !== null);
  const [halo, tint] = [useHalo(result), useTint(result)];
  const { drawn, progress } = useUmap(result);
  return (
    <section className="panel data-view" aria-label="Data">
      <header>
        <h2>Data</h2>
        <AxisChoices info={info} result={result} />
        <ShowMenu info={info} />
        <ZoomButtons view={view} setView={setView} />
      </header>
      <PlaneHint info={info} result={result} />
      <div className="plot" ref={ref} onContextMenu={openMenuAtHover}>
        {size && (
          <Scatter
            result={drawn}
            size={innerSize(size)}
            view={view}
            setView={setView}
            tint={tint.value}
            dimAt={halo.value?.at}
            behind={(frame) => <Suspense>{showsTree && <TreeCanvas result={result} frame={frame} />}</Suspense>}
          >
            {(frame) => <Lasso frame={frame} view={view} setView={setView} />}
          </Scatter>
        )}
        <Suspense>{selecting && <LassoBar />}</Suspense>
        {progress !== undefined && (
          <progress
            className="umap-progress"
            aria-label="Laying the points out by UMAP"
            value={progress || undefined}
          />
        )}
      </div>
      <Suspense>{hasExtras && <Legend info={info} result={result} halo={halo} tint={tint} />}</Suspense>
    </section>
  );
}
