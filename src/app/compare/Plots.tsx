/** Density peaks and each added method, side by side on one frame: what is zoomed or pointed at in one is so in all. */
import { Plus, X } from 'lucide-react';
import { useMemo, useRef, useState } from 'react';
import { formatNumber, planeAxes } from '../../figures/axis';
import { defaultPlane } from '../../table/plane';
import { counted } from '../../table/wording';
import { Dialog } from '../controls/Dialog';
import { IconButton } from '../controls/IconButton';
import { AxisChoices } from '../data-view/AxisChoices';
import { useUmap } from '../data-view/use-umap';
import { innerSize, MARGIN } from '../plot/Axes';
import { useOnScreen } from '../plot/on-screen';
import { PlotKeys } from '../plot/PlotKeys';
import { useRaster } from '../plot/PointCanvas';
import { type Size, useSize } from '../plot/use-size';
import { useFrame, useSteadyView, useView } from '../plot/use-zoom';
import { ZoomButtons } from '../plot/ZoomButtons';
import { chooseAxes, hasSameUnits } from '../state/plane';
import { type Dataset, inform, type Result } from '../state/store';
import { Projected } from './Dots';
import { MOST_METHODS } from './entries';
import { INSET, type Linked, LinkedPlot } from './LinkedPlot';
import { MethodPicker } from './MethodPicker';
import { referenceOf } from './reference';
import type { Slot } from './runner';
import { RunStatus, Working } from './RunStatus';

export interface ViewProps {
  dataset: Dataset;
  result: Result;
  slots: Slot[];
  /** The slot whose settings are shown. */
  selected: number;
}

export const PEAKS_TITLE = 'Density peaks';

/** In a smaller plot, axes would take too much from the points. */
const hasRoomForAxes = ({ width, height }: Size): boolean => width >= 400 && height >= 280;

function useLinked(result: Result, slots: Slot[], box: Size | null): Linked {
  const { plane, analysis } = result;
  const withAxes = box !== null && hasRoomForAxes(box);
  const inset = (length = 0): number => Math.max(1, length - 2 * INSET);
  const size = withAxes ? innerSize(box) : { width: inset(box?.width), height: inset(box?.height) };
  const { width, height } = size;
  const [view, setView] = useView(plane.choices.join());
  const sameUnits = hasSameUnits(result);
  const axes = useMemo(() => planeAxes(plane.coordinates, sameUnits, width, height), [plane, sameUnits, width, height]);
  useSteadyView(axes, view, setView);
  const frame = useFrame(axes[0], axes[1], size, view);
  const count = analysis.tree.rho.length;
  const raster = useRaster(size, count);
  const everyPoint = useMemo(() => new Projected(raster, null, count), [raster, count]);
  const labellings = [
    { title: PEAKS_TITLE, labelling: referenceOf(result) },
    ...slots.map(({ title, shown }) => ({ title, labelling: shown })),
  ];
  return { frame, view, setView, withAxes, everyPoint, labellings, rows: analysis.rows };
}

const countsOf = (clusters: number, noise: number): string =>
  `${counted(clusters, 'cluster')} · ${formatNumber(noise)} noise`;

export function Plots({
  dataset,
  result,
  slots,
  selected,
  onSelect,
  onAdd,
  onRemove,
}: ViewProps & { onSelect: (at: number) => void; onAdd: (method: string) => void; onRemove: (at: number) => void }) {
  const [ref, box] = useSize();
  const [adding, setAdding] = useState(false);
  const [differences, setDifferences] = useState(false);
  const { drawn, progress } = useUmap(result);
  const linked = useLinked(drawn, slots, box);
  const { frame, view, setView } = linked;
  useOnScreen('compared', frame);
  useOnScreen('differences', differences);
  const metric = dataset.info.distances ? undefined : result.analysis.points.metric;
  const full = slots.length >= MOST_METHODS;

  // A button that picks or removes a method then goes away, so the keyboard is given another place.
  const addButton = useRef<HTMLButtonElement>(null);

  function pick(method: string): void {
    setAdding(false);
    onAdd(method);
    addButton.current!.focus();
  }
  function remove(at: number): void {
    onRemove(at);
    addButton.current!.focus();
  }
  return (
    <div className="compare-plots">
      <div className="compare-tools">
        <button
          type="button"
          className="button"
          ref={addButton}
          onClick={() =>
            full ? inform(`There is room for ${MOST_METHODS} methods. Remove one first.`) : setAdding(true)
          }
        >
          <Plus size={15} aria-hidden />
          Add a method
        </button>
        {slots.length > 0 && (
          <label className="differences">
            <input type="checkbox" checked={differences} onChange={() => setDifferences(!differences)} />
            Highlight disagreements
          </label>
        )}
        <AxisChoices info={dataset.info} result={result} />
        <ZoomButtons view={view} setView={setView} />
      </div>

      <div className="compare-grid" data-plots={Math.max(2, slots.length + 1)}>
        <section className="panel" aria-label={PEAKS_TITLE}>
          <header>
            <h2>{PEAKS_TITLE}</h2>
            <span className="hint">{countsOf(result.clusters.centers.length, result.clusters.noise)}</span>
          </header>
          <div className="plot" ref={ref}>
            {box && (
              <LinkedPlot linked={linked} title={PEAKS_TITLE} labelling={referenceOf(result)}>
                <PlotKeys
                  {...{ result, view, setView }}
                  size={{ width: frame.width, height: frame.height }}
                  name={PEAKS_TITLE}
                  label="Points in all plots"
                  at={frame.at}
                  top={MARGIN.top}
                />
              </LinkedPlot>
            )}
            {progress !== undefined && (
              <Working
                doing="Laying out by UMAP"
                fraction={progress}
                onCancel={() => void chooseAxes(defaultPlane(dataset.info, result.analysis.points))}
              />
            )}
          </div>
        </section>

        {slots.map((slot, at) => {
          const { title, shown, busy } = slot;
          const highlighted = differences ? shown?.differing : undefined;
          return (
            <section
              key={title}
              className={at === selected && slots.length > 1 ? 'panel selected' : 'panel'}
              aria-label={title}
              aria-busy={busy}
            >
              <header>
                <h2>
                  <button
                    type="button"
                    title="Show its settings"
                    aria-pressed={at === selected}
                    onClick={() => onSelect(at)}
                  >
                    {title}
                  </button>
                </h2>
                <span className="hint">
                  {highlighted
                    ? counted(highlighted.labels.length, 'disagreement')
                    : shown && countsOf(shown.run.clusters, shown.noise)}
                </span>
                <IconButton icon={X} label={`Remove ${title}`} onClick={() => remove(at)} />
              </header>
              <div className="plot">
                {box && shown && (
                  <LinkedPlot
                    linked={linked}
                    title={title}
                    labelling={shown}
                    highlighted={highlighted}
                    onClick={() => onSelect(at)}
                  />
                )}
                <RunStatus slot={slot} at={at} />
              </div>
            </section>
          );
        })}

        {slots.length === 0 && (
          <section className="panel invitation" aria-label="Methods to add">
            <header>
              <h2>Would another method do better?</h2>
            </header>
            <MethodPicker metric={metric} weighted={!!result.analysis.weights} onPick={pick} />
          </section>
        )}
      </div>

      {adding && (
        <Dialog title="Add a method" onClose={() => setAdding(false)}>
          <MethodPicker metric={metric} weighted={!!result.analysis.weights} onPick={pick} />
        </Dialog>
      )}
    </div>
  );
}
