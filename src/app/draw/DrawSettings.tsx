import { memo } from 'react';
import { DELTAS } from '../../engine/deltas/registry';
import { SMALLEST_DISTANCE, LARGEST_DISTANCE } from '../../engine/points';
import { formatNumber } from '../../figures/axis';
import { type SampleId, SAMPLES } from '../samples/catalogue';
import { counted } from '../../table/wording';
import { Choice } from '../controls/Choice';
import { LogSlider } from '../controls/LogSlider';
import { Menu, MenuItem, MenuSeparator } from '../controls/Menu';
import { NumberField } from '../controls/NumberField';
import { MAX_LINK_POINTS } from '../learn/link';
import { deltaMinOf } from '../decision-graph/delta-min';
import { CenterFields } from '../settings/CenterFields';
import type { Gesture } from '../state/history';
import { useStore } from '../state/store';
import type { Drawing } from './drawing';
import type { Picture } from './picture';
import { copyLink, openInCluster } from './share';
import { append, fromFile, fromSource, fromTable, startBlank, startFrom, startStream, type Take } from './sources';
import { change, drawSteering, getDraw, select, useDraw } from './store';

const DENSITIES: [Drawing['density'], string][] = [
  ['cutoff', 'Count in d_cut'],
  ['gaussian', 'Gaussian'],
];

const DISTANCES: [Drawing['delta'], string][] = [
  [undefined, DELTAS.direct.title],
  ['path', DELTAS.path.title],
];

function SourceItems({ take }: { take: Take }) {
  const table = useStore((state) => state.dataset?.name);
  return (
    <>
      <MenuItem title="A file…" about="Its first two columns of numbers." onSelect={() => fromFile(take)} />
      {table && (
        <MenuItem title="The open table" about={`${table}, as Cluster shows it.`} onSelect={() => fromTable(take)} />
      )}
      <MenuSeparator />
      {Object.entries(SAMPLES).map(([id, { title, credit }]) => (
        <MenuItem key={id} title={title} about={credit} onSelect={() => fromSource({ sample: id as SampleId }, take)} />
      ))}
    </>
  );
}

const PointSources = memo(function PointSources({ name }: { name: string }) {
  return (
    <section>
      <h2 className="dataset-name">
        <span title={name}>{name}</span>
        <button type="button" className="link" onClick={startBlank}>
          Clear
        </button>
      </h2>
      <Menu label="Start from">
        <SourceItems take={startFrom} />
      </Menu>
      <Menu label="Play as a stream">
        <SourceItems take={startStream} />
      </Menu>
      <button type="button" className="button" onClick={() => fromFile(append)}>
        Append a file’s rows…
      </button>
    </section>
  );
});

function Density({ picture }: { picture: Picture }) {
  const density = useDraw((state) => state.drawing.density);
  const cutoff = useDraw((state) => state.drawing.cutoff) ?? picture.drawing.cutoff!;
  const delta = useDraw((state) => state.drawing.delta);
  const width = Math.max(...picture.drawing.box.map(([low, high]) => high - low));
  const setCutoff = (cutoff: number, gesture?: Gesture): void =>
    change({ ...getDraw().drawing, cutoff: Math.min(cutoff, LARGEST_DISTANCE) }, gesture);
  /** A δmin would mean something else, so the number of clusters stays until the next edit. */
  function setDelta(delta: Drawing['delta']): void {
    const { centers, selection } = picture.result.clusters;
    const byCount = { rhoMin: selection.rhoMin, rule: { clusters: centers.length } };
    change({ ...getDraw().drawing, delta, ...(centers.length > 0 && { selection: byCount, provisional: true }) });
  }
  return (
    <section>
      <h2>Density and distance</h2>
      <Choice
        label="Density ρ"
        value={density}
        options={DENSITIES}
        onChange={(density) => change({ ...getDraw().drawing, density })}
      />
      <NumberField label="Radius d_cut" value={cutoff} min={SMALLEST_DISTANCE} onChange={setCutoff} />
      <LogSlider
        label="d_cut slider"
        value={cutoff}
        range={[width / 1000, width / 3]}
        onChange={(cutoff, gesture) => setCutoff(Number(cutoff.toPrecision(3)), gesture)}
      />
      <p className="note">≈ {formatNumber(picture.followed.neighbours, 3)} neighbours</p>
      <Choice label="Distance δ" value={delta} options={DISTANCES} onChange={setDelta} />
    </section>
  );
}

function Centers({ picture: { result, labels } }: { picture: Picture }) {
  const { selection } = result.clusters;
  const byCount = 'clusters' in selection.rule;
  const provisional = useDraw((state) => state.drawing.provisional || !state.drawing.selection);
  const deltaMin = deltaMinOf(result);
  const picks = (selection.added?.length ?? 0) + (selection.removed?.length ?? 0);
  return (
    <section>
      <h2>
        Centers
        {result.step.selection && labels.length > 0 && (
          <button type="button" className="link" onClick={() => select(null)}>
            Suggest
          </button>
        )}
      </h2>
      <CenterFields result={result} steering={drawSteering} />
      <p className="note">
        {byCount && !(provisional && deltaMin) ? 'The number stays as you draw.' : 'Clusters come and go as you draw.'}
        {picks > 0 && ` ${counted(picks, 'peak')} picked by hand.`}
      </p>
    </section>
  );
}

export function DrawSettings({ picture }: { picture: Picture }) {
  const count = picture.labels.length;
  return (
    <aside className="sidebar" aria-label="Drawing settings">
      <PointSources name={picture.drawing.name} />
      <Density picture={picture} />
      <Centers picture={picture} />
      <section>
        <h2>Export and share</h2>
        <div className="share">
          <button type="button" className="button" disabled={count === 0} onClick={() => openInCluster(picture)}>
            Open in Cluster
          </button>
          <button
            type="button"
            className="button"
            disabled={count === 0 || count > MAX_LINK_POINTS}
            onClick={() => void copyLink(picture)}
          >
            Copy link
          </button>
        </div>
        <p className="note">
          Cluster exports labels and figures. A link holds up to {counted(MAX_LINK_POINTS, 'point')}.
        </p>
      </section>
    </aside>
  );
}
