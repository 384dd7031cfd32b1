import { counted } from '../../table/wording';
import { tableSteering } from '../state/steps';
import { type Result, showDialog } from '../state/store';
import { CenterFields } from './CenterFields';

/** Says which action decides the centers now. */
function describe({ step, analysis, clusters: { selection, centers } }: Result): string {
  const { rule, added = [], removed = [] } = selection;
  if (centers.length === 0) return 'Every point is noise.';
  if (!step.selection) {
    const reason = analysis.suggestion?.reason ?? 'Suggested by the largest drop in γ.';
    return added.length > 0 ? `${reason} The shading misses ${added.length} of them, whose γ is low.` : reason;
  }
  const byRule = 'deltaMin' in rule ? 'Chosen by δmin' : `The ${counted(rule.clusters, 'point')} of largest γ`;
  // An added center may be the user's pick or a suggested one.
  const edits = [
    added.length > 0 && `${added.length} added outside the shading`,
    removed.length > 0 && `${removed.length} removed by hand`,
  ].filter(Boolean);
  return edits.length > 0 ? `${byRule}, with ${edits.join(' and ')}.` : `${byRule}.`;
}

export function CenterSettings({ result }: { result: Result }) {
  return (
    <section>
      <h2>
        Centers
        {result.analysis.suggestion && (
          <button type="button" className="link" onClick={() => showDialog('suggestions')}>
            {result.step.selection ? 'Suggestions' : 'Other suggestions'}
          </button>
        )}
      </h2>
      <CenterFields result={result} steering={tableSteering} />
      <p className="note">{describe(result)}</p>
    </section>
  );
}
