import type { Advice } from '../../engine/methods/advice';
import { METHODS, whyUnfit } from '../../engine/methods/registry';
import { sampleWithin } from '../../engine/methods/too-many';
import { formatNumber } from '../../figures/axis';
import { resetParameters, setParameter, setSample } from './entries';
import { runKey } from './finished';
import { cancelRun, runAgain, type Slot, type Stop, useRuns } from './runner';

function explain(stop: Stop, { entry, title }: Slot, at: number): [message: string, remedy?: string, run?: () => void] {
  if (stop.why === 'cancelled') return ['Cancelled.', 'Run again', () => runAgain(entry)];
  if (stop.why === 'too-many') {
    const size = sampleWithin(stop.limit);
    return [
      `${formatNumber(stop.count)} points are too many: ${title} can finish ${formatNumber(stop.limit)}.`,
      `Run on a sample of ${formatNumber(size)}`,
      () => setSample(at, size),
    ];
  }
  if (!stop.badInput) return [stop.message, 'Try again', () => runAgain(entry)];
  const method = METHODS.find(({ name }) => name === entry.method);
  const fits = method && ('text' in entry.on || !whyUnfit(method, entry.on.metric, entry.on.weights !== undefined));
  return fits && Object.keys(entry.given).length > 0
    ? [stop.message, 'Use the defaults', () => resetParameters(at)]
    : [stop.message];
}

/** A fraction of 0 shows that the work has begun, and none that it has not. */
export function Working({ doing, fraction, onCancel }: { doing: string; fraction?: number; onCancel: () => void }) {
  return (
    <div className="run-status running">
      <label>
        {doing}
        <progress value={fraction === 0 ? undefined : (fraction ?? 0)} />
      </label>
      <button type="button" className="button" onClick={onCancel}>
        Cancel
      </button>
    </div>
  );
}

function Running({ slot: { entry } }: { slot: Slot }) {
  const fraction = useRuns(({ progress }) => (progress?.key === runKey(entry) ? progress.fraction : undefined));
  const doing = fraction === undefined ? 'Waiting its turn' : 'Clustering';
  return <Working doing={doing} fraction={fraction} onCancel={() => cancelRun(entry)} />;
}

function OneCluster({ advice: { parameter, direction, next }, at }: { advice: Advice; at: number }) {
  return (
    <p className="run-status advice">
      One cluster. To split it,{' '}
      <button type="button" className="link" onClick={() => setParameter(at, parameter, next)}>
        {direction} {parameter} to {formatNumber(next)}
      </button>
    </p>
  );
}

/** Over a method's plot: its progress, or why it has no result or only one cluster, and what can be done about that. */
export function RunStatus({ slot, at }: { slot: Slot; at: number }) {
  if (slot.busy) return <Running slot={slot} />;
  const advice = slot.shown?.run.advice;
  if (!slot.stop) return advice ? <OneCluster advice={advice} at={at} /> : null;
  const [message, remedy, run] = explain(slot.stop, slot, at);
  return (
    <div className="run-status">
      <p role={slot.stop.why === 'cancelled' ? 'status' : 'alert'}>{message}</p>
      {remedy && (
        <button type="button" className="button primary" onClick={run}>
          {remedy}
        </button>
      )}
    </div>
  );
}
