import { counted } from '../../table/wording';
import { tableSteering } from '../state/steps';
import { type Result, showDialog } from '../state/store';
import { CenterFields } from './CenterFields';

/** Says which action decides the centers now. */
function describe({ step: { selection }, analysis }: Result): string {
  if (!selection) return analysis.suggestion?.reason ?? 'Suggested by the largest drop in γ.';
  const { rule, added = [], removed = [] } = selection;
  const byRule = 'deltaMin' in rule ? 'Chosen by δmin' : `The ${counted(rule.clusters, 'point')} of largest γ`;
  const edits = [added.length > 0 && `${added.length} added`, removed.length > 0 && `${removed.length} removed`].filter(
    Boolean,
  );
  return edits.length > 0 ? `${byRule}, with ${edits.join(' and ')} by hand.` : `${byRule}.`;
}

export function CenterSettings({ result }: { result: Result }) {
  return (
    <section>
      <h2>
        Centers
        <button type="button" className="link" onClick={() => showDialog('suggestions')}>
          {result.step.selection ? 'Suggestions' : 'Other suggestions'}
        </button>
      </h2>
      <CenterFields result={result} steering={tableSteering} />
      <p className="note">{describe(result)}</p>
    </section>
  );
}
