import { counted } from '../../table/wording';
import type { Activity, Analysis } from '../session/session';
import { cancelJob } from '../state/jobs';
import { type Result, useStore } from '../state/store';
import { Announcement } from './Announcement';
import { Summary } from './Summary';

const DOING: Record<Activity['stage'], string> = {
  read: 'Reading the table',
  choose: 'Looking for density peaks',
  index: 'Indexing the points',
  density: 'Measuring density ρ',
  dependent: 'Finding parents and δ',
  arrange: 'Arranging the graph',
  write: 'Writing the file',
};

const duration = (ms: number): string => (ms < 1000 ? `${Math.ceil(ms)} ms` : `${(ms / 1000).toFixed(1)} s`);

function describeWork({ timings, workers }: Analysis): string {
  if (!timings) return 'Tree read from the project';
  const times = `ρ ${duration(timings.index + timings.density)}, δ ${duration(timings.dependent)}`;
  return workers ? `${times} on ${counted(workers, 'worker')}` : times;
}

export function StatusBar({ result }: { result: Result }) {
  const computing = useStore(({ activity }) => activity !== null && activity.stage !== 'write');
  const saved = useStore((state) => state.saved);
  return (
    <footer className="status-bar">
      <Summary result={result} changing={computing} />
      <span>
        <span className="timings">
          {describeWork(result.analysis)}
          {saved !== null && ' · '}
        </span>
        {saved !== null && (saved ? `${saved === 'soon' ? 'Saving' : 'Saved'} in this browser` : 'Not saved')}
      </span>
    </footer>
  );
}

export function ProgressAnnouncement() {
  const stage = useStore((state) => state.activity?.stage);
  return <Announcement text={stage ? DOING[stage] : ''} />;
}

/** Fades in late, so that quick work does not make it flicker. */
export function Progress() {
  const activity = useStore((state) => state.activity);
  if (!activity) return null;
  return (
    <div className="toast progress">
      <label>
        {DOING[activity.stage]}
        <progress value={activity.fraction} />
      </label>
      <button type="button" className="button" onClick={cancelJob}>
        Cancel
      </button>
    </div>
  );
}
