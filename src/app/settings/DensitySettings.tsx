import { memo } from 'react';
import type { Kind } from '../../engine/choice/choose';
import { leavesDensityOpen, type PeakSettings } from '../../engine/peaks/settings';
import { SMALLEST_DISTANCE } from '../../engine/points';
import { formatNumber } from '../../figures/axis';
import type { Analysis, Settings } from '../session/session';
import { Choice } from '../controls/Choice';
import { LogSlider } from '../controls/LogSlider';
import { NumberField } from '../controls/NumberField';
import type { Gesture } from '../state/history';
import { changeSettings, startFrom } from '../state/steps';
import { DELTAS, DENSITIES } from './kind-names';

/** Approximate neighbours are offered where the exact ones take many seconds. */
const SLOW_VALUES = 2e6;

const APPROXIMATE: PeakSettings = { density: 'knn', delta: 'direct', cutoff: undefined, approximate: true };

interface Props {
  settings: Settings;
  analysis: Analysis;
}

export const DensitySettings = memo(function DensitySettings({ settings, analysis }: Props) {
  const used: PeakSettings & Kind = analysis.settings;
  const chosen = leavesDensityOpen(settings);
  const { density = used.density, delta = chosen ? used.delta : 'direct', cutoff = used.cutoff, k = used.k } = settings;
  const { approximate, columns, metric } = settings;
  const count = analysis.tree.rho.length;
  const width = analysis.width || 1;
  // Once the user sets one of them, the kinds stay as they are shown.
  const change = (changes: PeakSettings, gesture?: Gesture): void =>
    changeSettings({ density, delta, ...changes }, gesture);
  const setKind = (kind: Kind): void =>
    change({
      ...kind,
      cutoff: kind.density === 'knn' ? undefined : settings.cutoff,
      k: kind.density === 'knn' || kind.delta === 'path' ? settings.k : undefined,
      approximate: undefined,
    });
  const kField = <NumberField label="Neighbours k" value={k} min={1} integer onChange={(k) => change({ k })} />;
  const nearby = `≈ ${formatNumber(analysis.neighbours, 3)} neighbours (${formatNumber((100 * analysis.neighbours) / count, 2)}%)`;
  return (
    <section>
      <h2>
        Density and distance
        {chosen ? (
          <small>automatic</small>
        ) : (
          <button type="button" className="link" onClick={() => startFrom()}>
            Automatic
          </button>
        )}
      </h2>
      <Choice
        label="Density ρ"
        value={density}
        options={DENSITIES}
        onChange={(density) => setKind({ density, delta })}
      />
      {density === 'knn' ? (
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
      <Choice label="Distance δ" value={delta} options={DELTAS} onChange={(delta) => setKind({ density, delta })} />
      {delta === 'path' && density !== 'knn' && kField}
      {(approximate || (columns.length >= 32 && count * columns.length >= SLOW_VALUES)) && (
        <label className="note">
          <input
            type="checkbox"
            checked={Boolean(approximate)}
            onChange={() => changeSettings(approximate ? { approximate: undefined } : APPROXIMATE)}
          />{' '}
          Approximate neighbours: quicker, not exact
        </label>
      )}
    </section>
  );
});
