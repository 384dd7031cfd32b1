import { RotateCcw } from 'lucide-react';
import { useEffect, useMemo, useState } from 'react';
import { pointCount, type Points } from '../../../engine/points';
import { counted } from '../../../table/wording';
import { type Lap, lapSizes } from '../race/race';
import { runRace } from '../race/client';
import { Choice } from '../../controls/Choice';
import { useStore } from '../../state/store';
import { pointsOf, thinned } from '../data';
import { RaceCharts } from '../pictures/RaceCharts';
import type { Scene } from '../scene';
import { Slide } from '../Slide';

const MOST_POINTS = 32_000;

interface Run {
  points: Points;
  laps: Lap[];
  end?: 'done' | Error;
}

/** Races whenever the points are a new object. */
function useRace(points: Points): Run {
  const [run, setRun] = useState<Run>();
  useEffect(() => {
    const stopping = new AbortController();
    let own: Run = { points, laps: [] };
    function update(change: Partial<Run>): void {
      if (!stopping.signal.aborted) setRun((own = { ...own, ...change }));
    }
    runRace(points, (lap) => update({ laps: [...own.laps, lap] }), stopping.signal).then(
      () => update({ end: 'done' }),
      (error: Error) => update({ end: error }),
    );
    return () => stopping.abort();
  }, [points]);
  return run?.points === points ? run : { points, laps: [] };
}

function outcomeOf({ points, laps, end }: Run): string {
  if (end instanceof Error) return `The race stopped. ${end.message}`;
  if (!end) return `Racing on ${counted(laps.at(-1)?.count ?? lapSizes(pointCount(points))[0], 'point')}…`;
  const differing = laps.filter(({ agrees }) => !agrees).length;
  return differing > 0
    ? `In ${counted(differing, 'run')} the parents differed.`
    : 'Finished. All found the same parents in every round.';
}

export function Race({ scene }: { scene: Scene }) {
  const tableName = useStore((state) => state.dataset?.name);
  const plane = useStore((state) => state.result?.plane);
  const [onTable, setOnTable] = useState(false);
  const [attempt, setAttempt] = useState(0);
  const chosen = onTable ? plane : undefined;
  const { all, title } = scene.data;
  const points = useMemo(() => {
    const whole = chosen ? pointsOf(chosen.coordinates[0].values, chosen.coordinates[1].values) : all;
    return { ...thinned(whole, MOST_POINTS), attempt };
  }, [chosen, all, attempt]);
  const run = useRace(points);
  const sources: [boolean, string][] = [[false, title]];
  if (plane) sources.push([true, `Open table: ${tableName}`]);
  return (
    <Slide scene={scene} picture={<RaceCharts laps={run.laps} sizes={lapSizes(pointCount(points))} />}>
      <p>
        Eight ways to find every parent, on ever more points. Both axes are logarithmic, so a steeper line grows faster:
        twice the points cost brute force four times as much.
      </p>
      <p>
        The eight are short, readable versions, not their authors’ tuned code. Only the dashed line is what the app
        really runs.
      </p>
      <Choice label="Race on" value={onTable} options={sources} onChange={setOnTable} />
      <div className="player">
        <button type="button" className="button" onClick={() => setAttempt(attempt + 1)}>
          <RotateCcw size={14} aria-hidden />
          Again
        </button>
        <span className="note" role="status" aria-label="Race">
          {outcomeOf(run)}
        </span>
      </div>
    </Slide>
  );
}
