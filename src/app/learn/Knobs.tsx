/** The controls that slides put under their text. */
import { applicable } from '../../analysis/settings/changes';
import type { PeakSettings } from '../../analysis/settings/schema';
import { type Delta, DELTA_NAMES, isHierarchical } from '../../engine/deltas/registry';
import { takesK } from '../../engine/densities/registry';
import { SMALLEST_DISTANCE } from '../../engine/points';
import { Choice } from '../controls/Choice';
import { LogSlider } from '../controls/LogSlider';
import { NumberField } from '../controls/NumberField';
import { deltaMinOf } from '../decision-graph/delta-min';
import { DELTA_CHOICES, DENSITY_CHOICES } from '../settings/kind-names';
import type { Scene } from './scene';
import { changeSettings, lessonSteering } from './store';

type Props = { scene: Scene };

const NEIGHBOURS = 8;

/** Changes some settings, and keeps of the others those that still apply. */
function change({ result, cutoff, points }: Scene, changed: PeakSettings): void {
  const next: PeakSettings = { cutoff, ...result.analysis.settings, ...changed };
  const needsMany =
    (next.density && takesK(next.density)) || (next.delta !== 'auto' && next.delta && isHierarchical(next.delta));
  // The single neighbour that path δ starts with would be too few for the other kinds.
  const k = needsMany && !changed.k && (next.k ?? 1) === 1 ? NEIGHBOURS : (next.k ?? 1);
  changeSettings(applicable({ ...next, k: Math.min(points.length - 1, k) }));
}

export function CutoffKnob({ scene }: Props) {
  const { cutoff, reference } = scene;
  const set = (cutoff: number): void => change(scene, { cutoff });
  return (
    <div>
      <NumberField label="Radius d_cut" value={cutoff} min={SMALLEST_DISTANCE} onChange={set} />
      <LogSlider
        label="d_cut slider"
        value={cutoff}
        range={[reference.cutoff / 30, reference.cutoff * 6]}
        onChange={(cutoff) => set(Number(cutoff.toPrecision(3)))}
      />
    </div>
  );
}

export function NeighboursKnob({ scene }: Props) {
  const { settings } = scene.result.analysis;
  if (!('k' in settings)) return null;
  return <NumberField label="Neighbours k" value={settings.k} min={1} integer onChange={(k) => change(scene, { k })} />;
}

export function DensityKnob({ scene }: Props) {
  const { settings } = scene.result.analysis;
  return (
    <>
      <Choice
        label="Density ρ"
        value={settings.density}
        options={DENSITY_CHOICES}
        onChange={(density) => change(scene, { density })}
      />
      {!takesK(settings.density) && <CutoffKnob scene={scene} />}
    </>
  );
}

/** `kinds` are those taught so far. */
export function DeltaKnob({ scene, kinds = DELTA_NAMES }: Props & { kinds?: readonly Delta[] }) {
  const { delta } = scene.result.analysis.settings;
  return (
    <Choice
      label="Kind of δ"
      value={delta}
      options={DELTA_CHOICES.filter(([kind]) => kind === delta || kinds.includes(kind))}
      onChange={(delta) => change(scene, { delta })}
    />
  );
}

export function RhoMinKnob({ scene: { result } }: Props) {
  const { rhoMin } = result.clusters.selection;
  const { setRhoMin } = lessonSteering;
  const { max } = result.analysis.extents.rho;
  return (
    <div>
      <NumberField label="Noise below ρmin" value={rhoMin} min={0} onChange={setRhoMin} />
      <input
        type="range"
        aria-label="ρmin slider"
        min={0}
        max={max}
        step={result.analysis.settings.density === 'cutoff' ? 1 : 'any'}
        value={rhoMin}
        onChange={(event) => setRhoMin(Number(event.target.valueAsNumber.toPrecision(4)))}
      />
    </div>
  );
}

export function DeltaMinKnob({ scene: { result } }: Props) {
  return (
    <NumberField
      label="Centers from δmin"
      value={deltaMinOf(result)}
      min={0}
      derived={'clusters' in result.clusters.selection.rule}
      onChange={(deltaMin) => lessonSteering.setRule({ deltaMin })}
    />
  );
}

export function CountKnob({ scene: { result, reference, points } }: Props) {
  const count = result.clusters.centers.length;
  const { setClusterCount } = lessonSteering;
  return (
    <div>
      <NumberField label="Number of clusters" value={count} min={1} integer onChange={setClusterCount} />
      <input
        type="range"
        aria-label="Clusters slider"
        min={1}
        max={Math.min(points.length, 2 * reference.centers.length + 6)}
        value={count}
        onChange={(event) => setClusterCount(event.target.valueAsNumber)}
      />
    </div>
  );
}
