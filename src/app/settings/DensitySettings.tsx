import { memo } from 'react';
import { deltaTakesK, leavesDensityOpen, mayApproximate } from '../../analysis/settings/defaults';
import type { PeakSettings } from '../../analysis/settings/schema';
import { isHierarchical } from '../../engine/deltas/registry';
import { type Density, takesK } from '../../engine/densities/registry';
import { SMALLEST_DISTANCE } from '../../engine/points';
import { weightsOf } from '../../engine/weights';
import { formatNumber } from '../../figures/axis';
import { describeRecall } from '../../table/wording';
import type { Analysis } from '../session/session';
import { Choice } from '../controls/Choice';
import { LogSlider } from '../controls/LogSlider';
import { NumberField } from '../controls/NumberField';
import type { Gesture } from '../state/history';
import { changeSettings, chooseAutomatically } from '../state/steps';
import { DELTA_CHOICES, DENSITY_CHOICES } from './kind-names';

/** Approximate neighbours are offered where the exact ones take many seconds. */
const SLOW_VALUES = 2e6;

interface Props {
  settings: PeakSettings;
  analysis: Analysis;
}

export const DensitySettings = memo(function DensitySettings({ settings, analysis }: Props) {
  const used: PeakSettings = analysis.settings;
  const chosen = leavesDensityOpen(settings);
  const { density = analysis.settings.density, cutoff = used.cutoff, k = used.k } = settings;
  const approximate = settings.approximate ?? (chosen && used.approximate);
  const delta = settings.delta && settings.delta !== 'auto' ? settings.delta : analysis.settings.delta;
  const { columns, metric } = analysis.points;
  const count = analysis.tree.rho.length;
  const width = analysis.width || 1;
  // Once the user sets one of them, the kinds stay as they are shown.
  const change = (changes: PeakSettings, gesture?: Gesture): void =>
    changeSettings({ peaks: { density, delta, approximate: approximate || undefined, ...changes } }, gesture);
  // A hierarchy does not depend on d_cut. So, as on the command line, naming such a density gives the classic graph,
  // unless the user chose the kind of δ too.
  const setDensity = (density: Density): void =>
    change({
      density,
      delta: settings.delta === 'auto' && isHierarchical(delta) && !takesK(density) ? 'direct' : delta,
    });
  function toggleApproximate(): void {
    if (!approximate) change({ density: 'knn', delta: mayApproximate(delta) ? delta : 'direct', approximate: true });
    else changeSettings({ peaks: { approximate: chosen ? false : undefined } });
  }
  const kField = <NumberField label="Neighbours k" value={k} min={1} integer onChange={(k) => change({ k })} />;
  const copies = Math.max(count, weightsOf(analysis)?.total ?? 0);
  const nearby = `≈ ${formatNumber(analysis.neighbours, 3)} neighbours (${formatNumber((100 * analysis.neighbours) / copies, 2)}%)`;
  return (
    <section>
      <h2>
        Density and distance
        {chosen ? (
          <small>automatic</small>
        ) : (
          <button type="button" className="link" onClick={chooseAutomatically}>
            Automatic
          </button>
        )}
      </h2>
      <Choice label="Density ρ" value={density} options={DENSITY_CHOICES} onChange={setDensity} />
      {takesK(density) ? (
        <>
          {kField}
          <LogSlider
            label="k slider"
            value={k || 1}
            range={[1, Math.min(count - 1, 200)]}
            onChange={(k, gesture) => change({ k: Math.round(k) }, gesture)}
          />
        </>
      ) : (
        <>
          <NumberField
            label={metric === 'great-circle' ? 'Radius d_cut, km' : 'Radius d_cut'}
            value={cutoff}
            min={SMALLEST_DISTANCE}
            onChange={(cutoff) => change({ cutoff })}
          />
          <LogSlider
            label="d_cut slider"
            value={cutoff ?? width}
            range={[
              Math.min(used.cutoff ?? width, width / Math.max(300, 10 * Math.sqrt(count))),
              Math.max(used.cutoff ?? 0, width * Math.sqrt(columns.length || 1) * 0.4),
            ]}
            onChange={(cutoff, gesture) => change({ cutoff: Number(cutoff.toPrecision(3)) }, gesture)}
          />
          <p className="note with-action">
            <span>{used.cutoff !== undefined && nearby}</span>
            {settings.cutoff !== undefined && (
              <button type="button" className="link" onClick={() => change({ cutoff: undefined })}>
                Default
              </button>
            )}
          </p>
        </>
      )}
      <Choice label="Distance δ" value={delta} options={DELTA_CHOICES} onChange={(delta) => change({ delta })} />
      {deltaTakesK(delta) && !takesK(density) && kField}
      {(approximate || (columns.length >= 32 && count * columns.length >= SLOW_VALUES)) && (
        <label className="note">
          <input type="checkbox" checked={Boolean(approximate)} onChange={toggleApproximate} /> Approximate neighbours:
          quicker, not exact
        </label>
      )}
      {analysis.recall && <p className="note">{describeRecall(analysis.recall)}</p>}
    </section>
  );
});
