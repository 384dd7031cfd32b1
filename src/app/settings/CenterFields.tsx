import { NumberField } from '../controls/NumberField';
import { deltaMinOf } from '../decision-graph/delta-min';
import type { Steering } from '../state/steering';
import type { Result } from '../state/store';

export function CenterFields({ result, steering }: { result: Result; steering: Steering }) {
  const { selection, centers } = result.clusters;
  const { setClusterCount, setRhoMin, setRule } = steering;
  const byCount = 'clusters' in selection.rule;
  return (
    <>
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
    </>
  );
}
