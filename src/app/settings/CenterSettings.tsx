import { hasEdits } from '../../engine/peaks/edits';
import { formatNumber } from '../../figures/axis';
import { counted } from '../../table/wording';
import { tableSteering, take } from '../state/steps';
import { type Result, showDialog } from '../state/store';
import { CenterFields } from './CenterFields';

/** Says what decides the centers now. */
function describe({ step, analysis, clusters: { selection, peaks } }: Result): string {
  const { rule, added = [], removed = [] } = selection;
  if (peaks.length === 0) return 'Every point is noise.';
  if (!step.selection && analysis.suggestion) return analysis.suggestion.reason;
  const score = analysis.tree.by === 'gamma' ? 'γ' : 'δ';
  const byRule = 'deltaMin' in rule ? 'Chosen by δmin' : `The ${counted(rule.clusters, 'point')} of largest ${score}`;
  // An added center may be the user's pick or a suggested one.
  const edits = [
    added.length > 0 && `${added.length} added outside the shading`,
    removed.length > 0 && `${removed.length} removed by hand`,
  ].filter(Boolean);
  return edits.length > 0 ? `${byRule}, with ${edits.join(' and ')}.` : `${byRule}.`;
}

export function CenterSettings({ result }: { result: Result }) {
  const { suggestion, background } = result.analysis;
  const { selection, peaks } = result.clusters;
  return (
    <section>
      <h2>
        Centers
        {suggestion && (
          <button type="button" className="link" onClick={() => showDialog('suggestions')}>
            {result.step.selection ? 'Suggestions' : 'Other suggestions'}
          </button>
        )}
      </h2>
      <CenterFields result={result} steering={tableSteering} />
      <p className="note">{describe(result)}</p>
      {hasEdits(selection) && (
        <p className="note">
          Then edited by hand, from {counted(peaks.length, 'cluster')}.{' '}
          <button
            type="button"
            className="link"
            onClick={() => take({ ...result.step, selection: { ...selection, groups: undefined, merged: undefined } })}
          >
            Clear the edits
          </button>
        </p>
      )}
      {background && selection.rhoMin === 0 && (
        <p className="note">
          {counted(background.points, 'point')} look like scattered background.{' '}
          <button
            type="button"
            className="link"
            title={`Set ρmin to ${formatNumber(background.rhoMin)}`}
            onClick={() => tableSteering.setRhoMin(background.rhoMin)}
          >
            Make them noise
          </button>
        </p>
      )}
    </section>
  );
}
