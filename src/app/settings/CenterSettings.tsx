import { counted } from '../../table/wording';
import { NumberField } from '../controls/NumberField';
import { deltaMinOf } from '../decision-graph/delta-min';
import { useSteering } from '../plot/steering';
import { type Result, showDialog } from '../state/store';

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
  const { selection, centers } = result.clusters;
  const { setClusterCount, setRhoMin, setRule } = useSteering();
  const byCount = 'clusters' in selection.rule;
  return (
    <section>
      <h2>
        Centers
        <button type="button" className="link" onClick={() => showDialog('suggestions')}>
          {result.step.selection ? 'Suggestions' : 'Other suggestions'}
        </button>
      </h2>
      <NumberField label="Noise below ρmin" value={selection.rhoMin} min={0} onChange={setRhoMin} />
      <NumberField
        label="Centers from δmin"
        value={deltaMinOf(result)}
        min={0}
        derived={byCount}
        onChange={(deltaMin) => setRule({ deltaMin })}
      />
      <NumberField
        label="Number of clusters"
        value={centers.length}
        min={1}
        integer
        derived={!byCount}
        onChange={setClusterCount}
      />
      <p className="note">{describe(result)}</p>
    </section>
  );
}
