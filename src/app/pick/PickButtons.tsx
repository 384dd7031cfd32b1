import { Check } from 'lucide-react';
import { useState } from 'react';
import { Dialog } from '../controls/Dialog';
import { useStore } from '../state/store';
import { cancel, finish, usePick } from './answer';
import './pick.css';

export default function PickButtons() {
  const { stage, question } = usePick();
  const [dismissed, setDismissed] = useState(false);
  const isReady = useStore(
    ({ result, activity, view, outer }) =>
      Boolean(result?.clusters.centers.length) && !outer && !activity && view === 'cluster',
  );
  if (!question || stage === 'gone' || dismissed) return null;
  const handedTo = question.output ?? 'the waiting command';
  if (stage === 'done' || stage === 'cancelled') {
    return (
      <Dialog title={stage === 'done' ? 'Labels handed over' : 'Cancelled'} onClose={() => setDismissed(true)}>
        <p>{stage === 'done' ? `The labels went to ${handedTo}.` : 'Nothing was written.'} You can close this tab.</p>
      </Dialog>
    );
  }
  return (
    <div className="pick-buttons">
      <button type="button" className="button" disabled={stage === 'sending'} onClick={() => void cancel()}>
        Cancel
      </button>
      <button
        type="button"
        className="button primary"
        title={`Hand the labels of the Cluster view to ${handedTo}`}
        disabled={!isReady || stage === 'sending'}
        onClick={finish}
      >
        <Check size={15} aria-hidden />
        Done
      </button>
    </div>
  );
}
