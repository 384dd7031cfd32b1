import { useEffect } from 'react';
import { counted } from '../../table/wording';
import { DecisionGraph } from '../decision-graph/DecisionGraph';
import { RankPlot } from '../decision-graph/RankPlot';
import { SteeringContext } from '../plot/steering';
import { Summary } from '../shell/Summary';
import { Canvas } from './Canvas';
import { DrawSettings } from './DrawSettings';
import type { Picture } from './picture';
import { resume } from './storage';
import { drawSteering, travel, useDraw } from './store';
import { pause } from './stream';
import './draw.css';

function onKeyDown(event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
  if (event.defaultPrevented || (event.target as Element).closest('dialog, [role=menu]')) return;
  event.preventDefault();
  travel(key === 'y' || event.shiftKey ? 1 : -1);
}

function Status({ picture: { result, labels, followed } }: { picture: Picture }) {
  const saved = useDraw((state) => state.saved);
  const changing = useDraw((state) => state.playing || state.stroking);
  const { edits, ms } = followed;
  const work = `${edits === undefined ? 'Computed' : counted(edits, 'update')} in ${ms.toFixed(1)} ms`;
  return (
    <footer className="status-bar">
      <Summary result={result} changing={changing} />
      <span>
        {labels.length > 0 && work}
        {labels.length > 0 && saved !== null && !changing && (saved ? ' · Saved in this browser' : ' · Not saved')}
      </span>
    </footer>
  );
}

export default function DrawView() {
  const picture = useDraw((state) => state.picture);
  // A stroke or a stream keeps the worker busy all the time, and must not dim the plots.
  const busy = useDraw((state) => state.computing && !state.stroking && !state.playing);
  useEffect(() => {
    void resume();
    addEventListener('keydown', onKeyDown);
    return () => {
      removeEventListener('keydown', onKeyDown);
      pause();
    };
  }, []);
  if (!picture) return <main className="empty" aria-busy />;
  return (
    <SteeringContext value={drawSteering}>
      <main className="draw-view" aria-busy={busy}>
        <DrawSettings picture={picture} />
        <Canvas picture={picture} />
        {picture.labels.length > 0 ? (
          <>
            <DecisionGraph result={picture.result} />
            <RankPlot result={picture.result} />
          </>
        ) : (
          <section className="panel no-graph" aria-label="Decision graph">
            <header>
              <h2>Decision graph</h2>
            </header>
            <p>
              Each point that you draw shows up here, by its density ρ and its distance δ to a denser point. Centers
              rise above the rest.
            </p>
          </section>
        )}
      </main>
      <Status picture={picture} />
    </SteeringContext>
  );
}
