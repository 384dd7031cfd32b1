import { memo } from 'react';
import type { Density } from '../../engine/peaks/settings';
import { SMALLEST_DISTANCE } from '../../engine/points';
import { formatNumber } from '../../figures/axis';
import type { Analysis, Settings } from '../../workers/session';
import { Choice } from '../controls/Choice';
import { LogSlider } from '../controls/LogSlider';
import { NumberField } from '../controls/NumberField';
import type { Gesture } from '../state/steering';
import { changeSettings } from '../state/steps';

const DENSITIES: [Density, string][] = [
  ['gaussian', 'Gaussian'],
  ['cutoff', 'Count in d_cut'],
  ['knn', 'k nearest'],
];

export const DensitySettings = memo(function DensitySettings({
  settings,
  analysis,
}: {
  settings: Settings;
  analysis: Analysis;
}) {
  const used = analysis.settings;
  const density = settings.density ?? used.density;
  const count = analysis.tree.rho.length;
  const cutoff = settings.cutoff ?? ('cutoff' in used ? used.cutoff : undefined);
  const k = settings.k ?? ('k' in used ? used.k : undefined);
  const width = analysis.width || 1;
  const setCutoff = (cutoff?: number, gesture?: Gesture): void => changeSettings({ density, cutoff }, gesture);
  const setK = (k?: number, gesture?: Gesture): void => changeSettings({ density, k }, gesture);
  const automatic = (settings.cutoff ?? settings.k) === undefined;
  const nearby = `≈ ${formatNumber(analysis.neighbours, 3)} neighbours (${formatNumber((100 * analysis.neighbours) / count, 2)}%)`;
  return (
    <section>
      <h2>Density ρ</h2>
      <Choice
        label="Measure"
        value={density}
        options={DENSITIES}
        onChange={(density) =>
          changeSettings({ density, ...(density === 'knn' ? { cutoff: undefined } : { k: undefined }) })
        }
      />
      {density === 'knn' ? (
        <>
          <NumberField label="Neighbours k" value={k} min={1} integer onChange={setK} />
          <LogSlider
            label="k slider"
            value={k || 1}
            range={[1, Math.min(count - 1, 200)]}
            onChange={(k, gesture) => setK(Math.round(k), gesture)}
          />
        </>
      ) : (
        <>
          <NumberField label="Radius d_cut" value={cutoff} min={SMALLEST_DISTANCE} onChange={setCutoff} />
          <LogSlider
            label="d_cut slider"
            value={cutoff ?? width}
            range={[
              width / Math.max(300, 10 * Math.sqrt(count)),
              width * Math.sqrt(settings.columns.length || 1) * 0.4,
            ]}
            onChange={(cutoff, gesture) => setCutoff(Number(cutoff.toPrecision(3)), gesture)}
          />
        </>
      )}
      <p className="note with-action">
        <span>{'cutoff' in used && nearby}</span>
        {!automatic && (
          <button type="button" className="link" onClick={() => changeSettings({ cutoff: undefined, k: undefined })}>
            Default
          </button>
        )}
      </p>
    </section>
  );
});
